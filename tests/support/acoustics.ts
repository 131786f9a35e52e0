// Measures of a sound.

export function rms(samples) {
  return Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
}

export function peak(samples) {
  return samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function mean(samples) {
  return samples.reduce((sum, value) => sum + value, 0) / samples.length;
}

export function slopes(samples) {
  return samples.subarray(1).map((value, i) => value - samples[i]);
}

/** The pitch of the sine that is as steep for its level. It is near the spectral centroid, and needs no transform. */
export function brightness(samples, rate) {
  return Math.asin(rms(slopes(samples)) / rms(samples) / 2) * rate / Math.PI;
}

/** A WAV file of a sine. */
export function tone(pitch, seconds) {
  const length = seconds * 16_000, bytes = new Uint8Array(44 + 2 * length), view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
  const fields = { 4: 36 + 2 * length, 16: 16, 20: 0x10001, 24: 16_000, 28: 32_000, 32: 0x100002, 40: 2 * length };
  for (const [at, value] of Object.entries(fields)) view.setUint32(Number(at), value, true);
  for (let i = 0; i < length; i++) view.setInt16(44 + 2 * i, 12_000 * Math.sin(2 * Math.PI * pitch * i / 16_000), true);
  return bytes;
}
