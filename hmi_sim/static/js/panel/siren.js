// The siren's sound. Muting is this browser's affair: it acknowledges nothing.

const VOLUME = 0.06;
let audio;
let loudness;
let sounding = false;

export const isMuted = () => localStorage.getItem("muted") === "true";

export function setMuted(muted) {
  localStorage.setItem("muted", muted);
  sound(sounding);
}

export function sound(on) {
  sounding = on;
  if (!audio) return;
  const level = on && !isMuted() ? VOLUME : 0;
  if (loudness.gain.value !== level) loudness.gain.value = level;
}

// Browsers allow sound only after a gesture.
function wake() {
  if (audio) return audio.resume();
  audio = new AudioContext();
  loudness = new GainNode(audio, { gain: 0 });
  const tone = new OscillatorNode(audio, { type: "sawtooth", frequency: 760 });
  const wail = new OscillatorNode(audio, { type: "triangle", frequency: 1.6 });
  wail.connect(new GainNode(audio, { gain: 170 })).connect(tone.frequency);
  tone.connect(loudness).connect(audio.destination);
  tone.start();
  wail.start();
}

addEventListener("pointerup", wake);
addEventListener("keydown", wake);
