// A flat-lit, translucent face. Faces arrive in painting order, so there is no depth.

uniform mat4 screen_from_world; // To points from the top left of the viewport.
uniform vec2 viewport;          // In points.
uniform vec3 light;             // Towards the light, in the world.
uniform vec4 shading;           // Neutral facing, contrast, most white, most black.

in vec3 position;
in vec3 normal; // Of the side that is seen; zero for a face that keeps its own colour.
in vec4 color;

out vec4 lit;

void main() {
    // The same shading as `Solid::lit`, so that exports agree with the screen.
    float tone = tanh(shading.y * (dot(normal, light) - shading.x * length(normal)));
    vec3 shaded = tone > 0.0
        ? mix(color.rgb, vec3(1.0), shading.z * tone)
        : mix(color.rgb, vec3(0.0), -shading.w * tone);
    lit = vec4(shaded * color.a, color.a);

    vec2 screen = (screen_from_world * vec4(position, 1.0)).xy;
    gl_Position = vec4((screen / viewport * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
