// A soft shadow: the casters' silhouette, blurred, on a square of the ground.

struct Ground {
    @builtin(position) clip: vec4<f32>,
    @location(0) uv: vec2<f32>,
}

@vertex
fn vertex(@builtin(vertex_index) corner: u32) -> Ground {
    let uv = vec2<f32>(f32(corner & 1u), f32(corner >> 1u));
    let local = vec4<f32>(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0);
    return Ground(object.clip_from_local * local, uv);
}

// Each tap is itself a blend of four texels.
@fragment
fn fragment(ground: Ground) -> @location(0) vec4<f32> {
    let texel = 1.0 / vec2<f32>(textureDimensions(image));
    var cover = 0.0;
    for (var tap = 0; tap < 9; tap++) {
        let offset = vec2<f32>(f32(tap % 3 - 1), f32(tap / 3 - 1)) * texel;
        cover += textureSampleLevel(image, image_sampler, ground.uv + offset, 0.0).r;
    }
    return object.color * cover / 9.0;
}
