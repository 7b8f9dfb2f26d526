// A flat-lit, translucent face. Faces arrive in painting order, so there is no depth.

uniform mat4 screen_from_world; // To points from the top left of the viewport.
uniform vec2 viewport;          // In points.
uniform vec3 light;             // Towards the light, in the world.

in vec3 position;
in vec3 normal;
in vec4 color;

out vec4 lit;

void main() {
    // The same shading as `Solid::lit`, so that exports agree with the screen.
    float shade = 1.0 - abs(dot(normal, light));
    float opacity = min(color.a * (0.7 + 1.1 * shade), 1.0);
    lit = vec4(color.rgb * (1.0 - 0.2 * shade) * opacity, opacity);

    vec2 screen = (screen_from_world * vec4(position, 1.0)).xy;
    gl_Position = vec4((screen / viewport * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
