// The threshold starts an edge's width below 0, so that nothing burns while the amount is 0.
float left = (invert ? 1.0 - mask : mask) - mix(-width, 1.001, amount);
if (left < 0.0) discard;
edge = max(1.0 - left / max(width, 1e-4), 0.0) * step(1e-4, width);
