// Widens an edge into a rectangle on the screen, with a margin for antialiasing.

uniform mat4 screen_from_world; // To points from the top left of the viewport.
uniform vec2 viewport;          // In points.

in vec3 start;
in vec3 end;
in vec2 corner; // -1 or 1, along the edge and across it.
in vec4 color;
in vec3 pen;    // Width, dash and gap, in points. No gap is a solid line; no dash is a row of dots.

out vec2 place; // Along the edge from its start, and across it, in points.
flat out float span;
flat out vec4 ink;
flat out vec3 pattern;

void main() {
    vec2 from = (screen_from_world * vec4(start, 1.0)).xy;
    vec2 to = (screen_from_world * vec4(end, 1.0)).xy;
    span = distance(from, to);
    vec2 along = span > 1e-4 ? (to - from) / span : vec2(1.0, 0.0);

    place = corner * (0.5 * pen.x + 1.5) + vec2(max(corner.x, 0.0) * span, 0.0);
    vec2 screen = from + along * place.x + vec2(-along.y, along.x) * place.y;
    gl_Position = vec4((screen / viewport * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    ink = vec4(color.rgb * color.a, color.a);
    pattern = pen;
}
