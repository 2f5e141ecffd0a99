// The default machine with `drive.wiring: terminals`, in CODESYS's spelling. It has no guard locks.
// It is a test of the simulator and an example; do not run a machine with it.

TYPE E_State :
  (Off, Ready, Emergency, Waiting, Starting, Running, Jogging, Stopping, Jam_Stopping, Reversing, Reverse_Stopping);
END_TYPE

VAR_GLOBAL CONSTANT
  UA_PER_A : REAL := 699.3;  // 20 mA is twice the drive's rated 14.3 A
  MV_PER_RPM : REAL := 33.333;  // 10 V is HSP, which turns the cutters at 300 rpm
  TRIP_A : REAL := 13.65;
END_VAR

VAR_GLOBAL
  power_key, maintenance_key, start_button, stop_released, estop_released, reset_button, acknowledge_button : BOOL;
  hopper_guard_closed, gear_guard_closed, contactor_open, jog_forward, jog_reverse, line_mode, downstream_ready : BOOL;
  drive_healthy, drive_running, io_link_ok, remote_stop : BOOL;
  selector, hopper_level, drive_current : INT;
  lamp_green, lamp_amber, lamp_red, siren, contactor, feed_enable, drive_forward, drive_reverse, drive_reset : BOOL;
  drive_reference : INT;
END_VAR

// Tells whether one more reversal would be the fourth within a minute.
FUNCTION_BLOCK FB_Reversals
VAR_INPUT count, forget : BOOL; END_VAR
VAR_OUTPUT spent : BOOL; END_VAR
VAR
  age : ARRAY[1..3] OF TON;
  used : ARRAY[1..3] OF BOOL;
  i : INT;
  counted : BOOL;
END_VAR
spent := TRUE;
counted := NOT count;
FOR i := 1 TO 3 DO
  age[i](IN := used[i], PT := T#60s);
  used[i] := used[i] AND NOT (forget OR age[i].Q);
  IF NOT (counted OR used[i]) THEN
    used[i] := TRUE;
    counted := TRUE;
  END_IF
  spent := spent AND used[i];
END_FOR
END_FUNCTION_BLOCK

PROGRAM PLC_PRG
VAR
  state, before : E_State;
  start, reset, acknowledge, jog : R_TRIG;
  overcurrent, silenced, full : SR;
  jam, reverseJam, standing, reversed, empty, runDown, linkLost, gap, contactorWrong, motorLost, lampTest : TON;
  fed, refilled, brimming, levelBroken, selectorBroken, restart, stuck : TON;
  resetting, flash : TP;
  dark, cycle, free : TON;
  strained : TIME;  // overcurrent from before a pause
  reversals : FB_Reversals;
  amps, rpm : REAL;
  position : INT := 1;
  moving, driven, guarded, levelOk, selectorOk, held, mayStart, mustPause, tripped : BOOL;
  booted, armed, coasting, resumes, inJog, backwards, wentBack, missed : BOOL;
END_VAR
VAR RETAIN
  latched, ranBefore : BOOL;
END_VAR

// A restart latches, and a button that is down at boot or after a gap in the link is no press.
latched := latched OR (ranBefore AND NOT booted);
ranBefore := TRUE;
gap(IN := NOT io_link_ok, PT := T#100ms);
start(CLK := start_button OR gap.Q OR NOT booted);
reset(CLK := reset_button OR gap.Q OR NOT booted);
jog(CLK := jog_forward OR jog_reverse OR gap.Q OR NOT booted);
acknowledge(CLK := acknowledge_button);
armed := booted AND io_link_ok;
booted := TRUE;

// What the inputs mean.
moving := state >= E_State.Starting;
guarded := hopper_guard_closed AND gear_guard_closed;
amps := drive_current / UA_PER_A;
levelOk := hopper_level >= 3600 AND hopper_level <= 21000;
selectorOk := selector >= 500 AND selector <= 10500;
IF selectorOk THEN position := LIMIT(1, (selector + 500) / 1000, 10); END_IF
levelBroken(IN := NOT levelOk, PT := T#200ms);
selectorBroken(IN := NOT selectorOk, PT := T#500ms);
fed(IN := hopper_level >= 4160, PT := T#200ms);  // a lost echo reads as a full hopper
refilled(IN := hopper_level > 5600, PT := T#200ms);
brimming(IN := hopper_level >= 18400, PT := T#200ms);
full(SET1 := brimming.Q, RESET := hopper_level <= 15200);
driven := drive_forward OR drive_reverse;
overcurrent(SET1 := amps > TRIP_A AND driven, RESET := amps < 0.95 * TRIP_A OR NOT driven);

jam(IN := overcurrent.Q1 AND (state = E_State.Running OR state = E_State.Jogging), PT := T#3s - strained);
free(IN := drive_forward AND NOT overcurrent.Q1, PT := T#1s);
reverseJam(IN := overcurrent.Q1 AND state = E_State.Reversing, PT := T#1s);
standing(IN := NOT (drive_running OR driven), PT := T#500ms);
reversed(IN := state = E_State.Reversing, PT := T#3s);
empty(IN := state = E_State.Running AND NOT fed.Q, PT := T#10s);
runDown(IN := NOT coasting, PT := T#5s);
lampTest(IN := state = E_State.Ready AND reset_button AND NOT maintenance_key, PT := T#2s);
restart(IN := state = E_State.Waiting AND refilled.Q AND downstream_ready, PT := T#2s);
reversals(count := state = E_State.Jam_Stopping AND before <> state, forget := reset.Q AND state <= E_State.Emergency);
before := state;

// What latches. `cycle` times one scan, from the last to this.
cycle(IN := TRUE, PT := T#450ms);
linkLost(IN := NOT io_link_ok, PT := T#450ms);
contactorWrong(IN := contactor = contactor_open, PT := T#500ms);
motorLost(IN := contactor AND drive_running AND amps < 0.5, PT := T#50ms);
stuck(IN := drive_running AND contactor AND NOT driven, PT := T#3500ms);
tripped := NOT estop_released OR NOT drive_healthy OR linkLost.Q OR contactorWrong.Q OR motorLost.Q OR stuck.Q OR cycle.Q
  OR reverseJam.Q OR (jam.Q AND reversals.spent AND NOT inJog) OR (state >= E_State.Waiting AND NOT guarded)
  OR (moving AND drive_running AND contactor_open AND state <> E_State.Starting);
cycle(IN := FALSE);
cycle(IN := TRUE);
latched := latched OR (power_key AND armed AND tripped) OR (power_key AND linkLost.Q);
resetting(IN := reset.Q AND state = E_State.Emergency AND estop_released AND guarded AND NOT drive_healthy, PT := T#1s);

// What stops it, and what lets it start.
missed := state >= E_State.Waiting AND state <> E_State.Running AND state <> E_State.Jogging AND (missed OR gap.Q);
IF inJog THEN
  held := NOT maintenance_key OR jog_forward = backwards OR jog_reverse <> backwards OR jam.Q;
ELSE
  held := maintenance_key OR levelBroken.Q OR selectorBroken.Q OR (state = E_State.Waiting AND NOT levelOk);
END_IF
held := held OR NOT stop_released OR remote_stop OR missed;
mustPause := line_mode AND (empty.Q OR NOT downstream_ready);
mayStart := armed AND guarded AND runDown.Q AND stop_released AND NOT (remote_stop OR lampTest.Q);
resumes := resumes AND line_mode AND NOT held;

IF NOT power_key THEN
  state := E_State.Off;
ELSIF latched AND state <> E_State.Emergency THEN
  state := E_State.Emergency;
ELSIF moving AND state <> E_State.Stopping AND (held OR empty.Q) THEN
  resumes := mustPause AND NOT held;
  state := E_State.Stopping;
ELSIF mustPause AND NOT inJog AND (state = E_State.Starting OR state = E_State.Running) THEN
  resumes := TRUE;
  strained := strained + jam.ET;
  state := E_State.Stopping;
ELSE
  CASE state OF
    E_State.Off:
      state := E_State.Ready;
    E_State.Ready:
      inJog := maintenance_key;
      backwards := inJog AND jog_reverse;
      IF mayStart AND SEL(inJog, start.Q AND levelOk AND selectorOk, jog.Q AND jog_forward <> jog_reverse) THEN
        state := E_State.Starting;
      END_IF
    E_State.Waiting:
      IF NOT resumes THEN
        state := E_State.Ready;
      ELSIF restart.Q AND io_link_ok THEN
        state := E_State.Starting;
      END_IF
    E_State.Starting:
      IF NOT contactor_open AND io_link_ok AND (standing.Q OR backwards = wentBack) THEN
        state := SEL(inJog, E_State.Running, E_State.Jogging);
      END_IF
    E_State.Running:
      IF jam.Q THEN state := E_State.Jam_Stopping; END_IF
    E_State.Jam_Stopping:
      IF standing.Q AND io_link_ok THEN state := E_State.Reversing; END_IF
    E_State.Reversing:
      IF reversed.Q THEN state := E_State.Reverse_Stopping; END_IF
    E_State.Reverse_Stopping:
      IF standing.Q AND io_link_ok THEN
        resumes := mustPause;
        state := SEL(mustPause, E_State.Running, E_State.Stopping);
      END_IF
    E_State.Stopping:
      IF NOT drive_running THEN state := SEL(resumes, E_State.Ready, E_State.Waiting); END_IF
    E_State.Emergency:
      IF (reset.Q OR resetting.Q) AND guarded AND contactor_open AND io_link_ok AND NOT tripped THEN
        latched := FALSE;
        state := E_State.Ready;
      END_IF
  END_CASE
END_IF
IF free.Q OR state < E_State.Waiting OR state >= E_State.Jam_Stopping THEN strained := T#0s; END_IF
coasting := moving AND (state = E_State.Off OR state = E_State.Emergency);

// The drive.
contactor := state >= E_State.Starting;
drive_forward := state = E_State.Running OR (state = E_State.Jogging AND NOT backwards);
drive_reverse := state = E_State.Reversing OR (state = E_State.Jogging AND backwards);
drive_reset := state = E_State.Emergency AND resetting.Q;
wentBack := drive_reverse OR (wentBack AND NOT drive_forward);
IF state = E_State.Reversing THEN
  rpm := 90;
ELSIF inJog THEN
  rpm := 65;
ELSE
  rpm := 90 + 210.0 * (position - 1) / 9;
END_IF
drive_reference := SEL(contactor, 0, TO_INT(rpm * MV_PER_RPM));

// The conveyor and the tower.
feed_enable := line_mode AND (state = E_State.Running OR state = E_State.Waiting) AND levelOk
  AND NOT (full.Q1 OR overcurrent.Q1);
dark(IN := NOT flash.Q, PT := T#500ms);
flash(IN := dark.Q, PT := T#500ms);
silenced(SET1 := acknowledge.Q AND state = E_State.Emergency, RESET := state <> E_State.Emergency);
lamp_amber := state >= E_State.Jam_Stopping OR (wentBack AND (state = E_State.Jogging OR state = E_State.Stopping));
lamp_green := lampTest.Q OR (contactor AND NOT lamp_amber) OR (state = E_State.Waiting AND flash.Q);
lamp_amber := lampTest.Q OR lamp_amber;
lamp_red := lampTest.Q OR state = E_State.Emergency;
siren := (lamp_red AND NOT silenced.Q1) OR (restart.IN AND flash.Q);
END_PROGRAM
