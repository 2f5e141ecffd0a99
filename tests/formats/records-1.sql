-- Frozen: every later release must open this database as it stands.
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE alarms (
    id INTEGER PRIMARY KEY, at TEXT NOT NULL, station TEXT, trainee TEXT, time_s REAL, alarm TEXT, priority TEXT,
    change TEXT, first_out INTEGER);
INSERT INTO "alarms" VALUES(1,'2026-01-01T08:00:00+00:00','own','Línea 1',1.2,'selector','medium','raised',1);
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY AUTOINCREMENT, finished_at TEXT NOT NULL, station TEXT, trainee TEXT, exercise TEXT,
    title TEXT, score INTEGER, passed INTEGER, unsafe INTEGER, duration_s REAL, debrief TEXT, scenario TEXT);
INSERT INTO "attempts" VALUES(1,'2026-01-01T08:00:00+00:00','own','Línea 1','exercise-1','{"en": "The whole format", "es": "Todo el formato"}',75,1,0,1.0,'{"exercise": {"id": "exercise-1", "title": {"en": "The whole format", "es": "Todo el formato"}, "briefing": {"en": "One text for every language."}, "goals": [{"en": "Test the lamps"}, {"en": "Mend it"}], "time_limit_s": 120.0}, "score": 75, "passed": true, "unsafe": false, "duration_s": 1.0, "goals": [{"text": {"en": "Test the lamps"}, "done": false, "at_s": null}, {"text": {"en": "Mend it"}, "done": true, "at_s": 1.0}], "penalties": [], "advice": [{"en": "Test the lamps"}], "timeline": [{"at_s": 0.0, "kind": "state", "name": "ready", "value": "none"}, {"at_s": 0.5, "kind": "action", "name": "power_key", "value": false}, {"at_s": 0.5, "kind": "fault", "name": "", "value": null, "text": {"en": "The selector fails", "es": "Falla el selector"}}, {"at_s": 0.5, "kind": "fault", "name": "selector_broken", "value": true}, {"at_s": 0.51, "kind": "state", "name": "off", "value": "none"}, {"at_s": 1.0, "kind": "action", "name": "replace_selector", "value": true}, {"at_s": 1.0, "kind": "fault", "name": "selector_broken", "value": false}, {"at_s": 1.0, "kind": "goal", "name": "", "value": null, "text": {"en": "Mend it"}}], "trend": [[0, 0, 0, 0], [1, 0, 0, 0]]}','format: 1
name: The whole format
seed: 3
machine:
  control.rundown_time: 1 s
steps:
  - set: {power_key: on}
  - wait: 0.01 s
  - expect: {state: ready, cause: none}
  - wait: 1 s
  - set: {power_key: off}
  - inject: selector_broken
  - set: {downstream_ready: off}
  - wait: 0.01 s
  - expect: {state: off, cause: none}
  - wait: 0.49 s
  - clear: selector_broken
  - wait: 0.5 s
  - expect: {state: off, cause: none, reversals: 0, cutter_rpm: 0.0, hopper_kg: 0.0, output_kg: 0.0, energy_kwh: 0.0}
');
CREATE TABLE events (
    id INTEGER PRIMARY KEY, at TEXT NOT NULL, station TEXT, trainee TEXT, time_s REAL, kind TEXT, detail TEXT);
INSERT INTO "events" VALUES(1,'2026-01-01T08:00:00+00:00','own','Línea 1',1.0,'operator','set power_key off');
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('attempts',1);
COMMIT;
