FROM python:3.12-slim AS build
WORKDIR /src
COPY pyproject.toml README.md ./
COPY softplc softplc
COPY hmi_sim hmi_sim
COPY scenarios scenarios
COPY tools tools
RUN python -m venv /opt/softplc && /opt/softplc/bin/pip install --no-cache-dir .

FROM python:3.12-slim
COPY --from=build /opt/softplc /opt/softplc
# A new named volume takes its owner from the folder that it is mounted on.
RUN useradd --uid 10001 softplc && install -d -o softplc /data
ENV PATH=/opt/softplc/bin:$PATH PYTHONUNBUFFERED=1
USER softplc
WORKDIR /data
ENTRYPOINT ["softplc"]
CMD ["--help"]
