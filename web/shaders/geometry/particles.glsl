// Finds a particle among the handfuls that bursts are cut into.
#include "sprites.glsl"

struct Particle {
  Handful handful;
  // Its own random numbers.
  vec3 a, b, c;
  float age;
  // Of its life, from 0 to 1.
  float share;
  bool isAlive;
};

// It starts up to `delay` seconds after its burst, and ends before the burst does.
Particle particleAt(int index, float delay) {
  Handful handful = g_Handfuls[index / HANDFUL];
  vec3 seed = vec3(handful.seed, index % HANDFUL * 37, 11.0), own = hash(seed);
  float age = secondsSince(handful.born) - delay * own.x, share = age / ((LIFE - delay) * mix(0.65, 1.0, own.y));
  bool isAlive = float(index % HANDFUL) < handful.count && share >= 0.0 && share < 1.0;
  return Particle(handful, hash(seed + 101.0), hash(seed + 257.0), hash(seed + 613.0), max(age, 0.0), clamp(share, 0.0, 1.0), isAlive);
}

// How far something has come that sets off at a speed of 1 and is slowed by the air.
float coasted(float age, float drag) {
  return (1.0 - exp(-age * drag)) / drag;
}

// The way that the clouds go.
const vec3 BREEZE = vec3(-1.0, 0.0, 0.0);
