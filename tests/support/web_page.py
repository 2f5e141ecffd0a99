"""The panel in a browser, worked as a person would."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support.wires import PATIENCE_S

LAPTOP = {"width": 1366, "height": 657}  # what a browser leaves of 1366 × 768
PHONE = {"width": 375, "height": 667}
_AXE = {"resultTypes": ["violations"], "preload": False}  # preloading adds styles, which our pages forbid


class Panel:
    def __init__(self, browser, link, viewport=LAPTOP, prepare=lambda page: None, **options):
        self.page = browser.new_context(viewport=viewport, reduced_motion="reduce", **options).new_page()
        self.page.set_default_timeout(1000 * PATIENCE_S)
        self.errors = []
        self.page.on("pageerror", self.errors.append)
        self.page.on("console", lambda line: "Content Security Policy" in line.text and self.errors.append(line.text))
        prepare(self.page)
        self.page.goto(link)

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def control(self, name):
        return self[f'[data-control="{name}"]']

    def work(self, *names):
        for name in names:
            self.control(name).click()

    def choose(self, label, within="body"):
        self[within].get_by_role("button", name=label, exact=True).click()

    def go_to(self, page):
        self[f'nav a[href="#{page}"]'].click()

    def shows(self, state):
        expect(self[".state"]).to_have_attribute("data-state", state)

    def says(self, selector, text):
        expect(self[selector]).to_contain_text(text)

    def assert_accessible(self):
        """Nothing that axe calls serious or critical."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(Axe().axe_script)
        findings = self.page.evaluate("(options) => axe.run(options).then((found) => found.violations)", _AXE)
        grave = [each for each in findings if each["impact"] in ("serious", "critical")]
        told = [f"{each['id']}: {node['html']}: {node['failureSummary']}" for each in grave for node in each["nodes"]]
        assert not told, "\n".join([self.page.url, *told])

    def join(self, name):
        self.page.get_by_label("Your name").fill(name)
        self.choose("Go to my machine")
        self.shows("off")

    def download(self, label, within="body"):
        with self.page.expect_download() as saving:
            self.choose(label, within)
        return saving.value.path()
