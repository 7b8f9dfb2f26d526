in vec4 lit; // Premultiplied.

layout(location = 0) out vec4 pixel;

void main() {
    pixel = lit;
}
