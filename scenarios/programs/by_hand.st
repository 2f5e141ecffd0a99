// A shredder's program in CODESYS's spelling. It has no jog, line mode or guard locks, and little supervision of the
// drive, so it passes most of the bundled scenarios but not all. It shows the language; do not run a machine with it.

TYPE E_State :
  (Off := 0, Ready := 10, Starting := 20, Running := 30, Stopping := 40,
   Jam_Stopping := 50, Reversing := 60, Reverse_Stopping := 70, Emergency := 99);
END_TYPE

VAR_GLOBAL CONSTANT
  TRIP_CURRENT : UINT := 137;  // 0.1 A
  CALM_CURRENT : UINT := 129;
  EMPTY_LEVEL : UINT := 4160;  // µA
  MAX_REVERSALS : INT := 3;
END_VAR

VAR_GLOBAL
  power_key, maintenance_key, start_button, stop_released, estop_released, reset_button, acknowledge_button : BOOL;
  hopper_guard_closed, gear_guard_closed, contactor_open, io_link_ok, drive_link_ok : BOOL;
  lamp_green, lamp_amber, lamp_red, siren, contactor : BOOL;
  selector, hopper_level, drive_lcr : UINT;
  drive_cmd, drive_eta, drive_eti : WORD;
  drive_lfr, drive_rfr : INT;
END_VAR

// The drive's reference, in 0.1 Hz, for the selector's voltage.
FUNCTION F_Reference : INT
VAR_INPUT mv : UINT; END_VAR
VAR position : DINT; END_VAR
position := LIMIT(1, (mv + 500) / 1000, 10);
F_Reference := TO_INT((90 + 210.0 * (position - 1) / 9) / 0.6);
END_FUNCTION

// Tells whether one more reversal would be too many within a minute.
FUNCTION_BLOCK FB_Reversals
VAR_INPUT count, forget : BOOL; END_VAR
VAR_OUTPUT spent : BOOL; END_VAR
VAR
  recent : ARRAY[1..MAX_REVERSALS] OF TP;
  i : INT;
  counted : BOOL;
END_VAR
spent := TRUE;
counted := NOT count;
FOR i := 1 TO MAX_REVERSALS DO
  recent[i](IN := NOT counted AND NOT recent[i].Q, PT := SEL(forget, T#60s, T#0s));
  counted := counted OR recent[i].IN;
  spent := spent AND recent[i].Q;
END_FOR
END_FUNCTION_BLOCK

PROGRAM PLC_PRG
VAR
  state, before : E_State;
  start, reset, acknowledge : R_TRIG;
  overcurrent, silenced : SR;
  jam, reverseJam, standing, reversed, empty, runDown, linkLost, contactorWrong, tooSlow, lampTest : TON;
  fed, levelBroken, selectorBroken : TON;
  resetting : TP;
  reversals : FB_Reversals;
  moving, guarded, tripped, held, coasting : BOOL;
  booted : BOOL;
END_VAR
VAR RETAIN
  latched, ranBefore : BOOL;
END_VAR

IF NOT booted THEN
  latched := latched OR ranBefore;
  booted := TRUE;
  ranBefore := TRUE;
END_IF

start(CLK := start_button);
reset(CLK := reset_button);
resetting(IN := reset.Q AND state = E_State.Emergency AND drive_eta.3 AND estop_released, PT := T#1s);
acknowledge(CLK := acknowledge_button);
moving := state >= E_State.Starting AND state < E_State.Emergency;
guarded := hopper_guard_closed AND gear_guard_closed;

overcurrent(SET1 := drive_lcr >= TRIP_CURRENT AND NOT drive_eti.5, RESET := drive_lcr <= CALM_CURRENT OR drive_eti.5);
jam(IN := overcurrent.Q1 AND state = E_State.Running, PT := T#3s);
reverseJam(IN := overcurrent.Q1 AND (state = E_State.Reversing OR state = E_State.Reverse_Stopping), PT := T#1s);
standing(IN := drive_rfr = 0 AND drive_cmd <> 16#000F AND drive_cmd <> 16#080F, PT := T#500ms);
reversed(IN := state = E_State.Reversing, PT := T#3s);
fed(IN := hopper_level >= EMPTY_LEVEL, PT := T#200ms);  // a lost echo reads as a full hopper
empty(IN := state = E_State.Running AND NOT fed.Q, PT := T#10s);
runDown(IN := NOT coasting, PT := T#5s);
linkLost(IN := NOT (io_link_ok AND drive_link_ok), PT := T#450ms);
contactorWrong(IN := contactor = contactor_open, PT := T#500ms);
tooSlow(IN := state = E_State.Starting, PT := T#2500ms);
lampTest(IN := state = E_State.Ready AND reset_button, PT := T#2s);
levelBroken(IN := hopper_level < 3600 OR hopper_level > 21000, PT := T#200ms);
selectorBroken(IN := selector < 500 OR selector > 10500, PT := T#500ms);
reversals(count := state = E_State.Jam_Stopping AND before <> state, forget := reset.Q AND NOT moving);
before := state;
held := NOT stop_released OR maintenance_key OR levelBroken.Q OR selectorBroken.Q;

tripped := NOT estop_released OR linkLost.Q OR contactorWrong.Q OR drive_eta.3 OR tooSlow.Q OR reverseJam.Q
  OR (moving AND NOT guarded) OR (jam.Q AND reversals.spent)
  OR (drive_cmd.3 AND contactor_open);
latched := latched OR (power_key AND tripped);

IF NOT power_key THEN
  state := E_State.Off;
ELSIF latched AND state <> E_State.Emergency THEN
  state := E_State.Emergency;
ELSIF moving AND state <> E_State.Stopping AND (held OR empty.Q) THEN
  state := E_State.Stopping;
ELSE
  CASE state OF
    E_State.Off:
      state := E_State.Ready;
    E_State.Ready:
      IF start.Q AND guarded AND runDown.Q AND NOT (held OR lampTest.Q) THEN
        state := E_State.Starting;
      END_IF
    E_State.Starting:
      IF (drive_eta AND 16#006F) = 16#0021 AND standing.Q THEN state := E_State.Running; END_IF
    E_State.Running:
      IF jam.Q THEN state := E_State.Jam_Stopping; END_IF
    E_State.Jam_Stopping:
      IF standing.Q THEN state := E_State.Reversing; END_IF
    E_State.Reversing:
      IF reversed.Q THEN state := E_State.Reverse_Stopping; END_IF
    E_State.Reverse_Stopping:
      IF standing.Q THEN state := E_State.Running; END_IF
    E_State.Stopping:
      IF drive_rfr = 0 THEN state := E_State.Ready; END_IF
    E_State.Emergency:
      IF (reset.Q OR resetting.Q) AND guarded AND contactor_open AND NOT tripped THEN
        latched := FALSE;
        state := E_State.Ready;
      END_IF
  END_CASE
END_IF
coasting := moving AND (state = E_State.Off OR state = E_State.Emergency);

CASE state OF
  E_State.Starting: drive_cmd := SEL(contactor_open, 16#0006, 0);
  E_State.Running: drive_cmd := 16#000F;
  E_State.Reversing: drive_cmd := 16#080F;
  E_State.Stopping: drive_cmd := SEL(drive_cmd.3, 0, 16#100F);
  E_State.Jam_Stopping, E_State.Reverse_Stopping: drive_cmd := 16#100F;
  E_State.Emergency: drive_cmd := SEL(resetting.Q AND resetting.ET < T#100ms, 0, 16#0080);
ELSE
  drive_cmd := 0;
END_CASE
drive_lfr := SEL(state = E_State.Reversing, F_Reference(selector), 150);
contactor := state >= E_State.Starting AND state < E_State.Emergency;

silenced(SET1 := acknowledge.Q AND state = E_State.Emergency, RESET := state <> E_State.Emergency);
lamp_green := lampTest.Q OR state = E_State.Starting OR state = E_State.Running
  OR (state = E_State.Stopping AND drive_rfr >= 0);
lamp_amber := lampTest.Q OR (contactor AND NOT lamp_green);
lamp_red := lampTest.Q OR state = E_State.Emergency;
siren := lamp_red AND NOT silenced.Q1;
END_PROGRAM
