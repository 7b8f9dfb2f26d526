// Covers each pixel by its distance from the line, which antialiases without multisampling.

uniform float pixels_per_point;

in vec2 place;
flat in float span;
flat in vec4 ink; // Premultiplied.
flat in vec3 pattern;

layout(location = 0) out vec4 pixel;

float coverage(float outside) {
    return clamp(0.5 - outside * pixels_per_point, 0.0, 1.0);
}

void main() {
    float radius = 0.5 * pattern.x;
    float dash = pattern.y;
    float period = pattern.y + pattern.z;
    if (dash > 0.0) {
        float from_middle = abs(mod(place.x - 0.5 * dash + 0.5 * period, period) - 0.5 * period);
        float past_end = max(from_middle - 0.5 * dash, max(-place.x, place.x - span));
        pixel = ink * coverage(abs(place.y) - radius) * coverage(past_end);
    } else {
        float nearest = period > 0.0
            ? clamp(round(place.x / period), 0.0, floor(span / period)) * period
            : clamp(place.x, 0.0, span);
        pixel = ink * coverage(distance(place, vec2(nearest, 0.0)) - radius);
    }
}
