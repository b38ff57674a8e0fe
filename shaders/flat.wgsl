// Unlit triangles: ribbons, arrowheads and the like.

struct Flat {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
}

@vertex
fn vertex(@location(0) position: vec3<f32>, @location(1) color: vec4<f32>) -> Flat {
    return Flat(object.clip_from_local * vec4<f32>(position, 1.0), color * object.color);
}

@fragment
fn fragment(surface: Flat) -> @location(0) vec4<f32> {
    return surface.color;
}

// The backdrop is a strip of two triangles that fills the target.
@vertex
fn backdrop(@builtin(vertex_index) corner: u32) -> Flat {
    let top = corner >= 2u;
    let ndc = vec2<f32>(f32(corner & 1u), f32(top)) * 2.0 - 1.0;
    return Flat(vec4<f32>(ndc, 1.0, 1.0), select(frame.backdrop_bottom, frame.backdrop_top, top));
}
