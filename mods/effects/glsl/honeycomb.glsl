// The cells around the corners and the middles of a lattice have six square walls and eight hexagonal ones. The offset
// keeps the faces of blocks out of the square ones.
vec3 p = place * scale + 0.21, corner = abs(fract(p) - 0.5);
vec3 from = dot(corner, vec3(1.0)) < 0.75 ? corner : 0.5 - corner;
float gap = min(0.5 - largest(from), (0.75 - dot(from, vec3(1.0))) * 0.577), blur = length(fwidth(p)) * 0.5;
wall = (1.0 - smoothstep(0.0, 0.03 + blur, gap)) * 0.03 / (0.03 + blur * 0.5);
