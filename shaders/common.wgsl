// Declarations that stand in front of every other shader.
//
// Targets hold sRGB values with premultiplied alpha, and the shaders encode them. Lighting is
// linear, while thin lines blend as the user interface around them does.

struct Frame {
    size_in_pixels: vec2<f32>,
    pixels_per_point: f32,
    // The sky's direction in view space.
    up: vec4<f32>,
    backdrop_top: vec4<f32>,
    backdrop_bottom: vec4<f32>,
}

// One draw. The CPU has already interpolated the pose and multiplied the matrices, in f64.
struct Object {
    // World, view and projection in one.
    clip_from_local: mat4x4<f32>,
    view_from_local: mat4x4<f32>,
    // Carries normals into view space: the inverse transpose, unless the wrong one is on show.
    normal_matrix: mat3x3<f32>,
    color: vec4<f32>,
    alpha_cutoff: f32,
    // 1 if the texture's and vertices' opacity counts, else 0.
    blended: f32,
    // How much of the colour glows by itself, whatever the light.
    glow: f32,
    // 1 to leave out the texture's and vertices' colours, else 0.
    plain: f32,
    // A plane in local coordinates. Only what is on its positive side is drawn.
    kept: vec4<f32>,
    // Where the colour shows how far `normal_matrix` is off, the radians that are fully red.
    error_scale: f32,
    // Where this mesh's joints start in `joints`.
    first_joint: u32,
    // 1 to carry normals by the joints' matrices themselves, which is wrong, else 0.
    naive_normals: f32,
    // How much further on each instance's joints start.
    joints_a_copy: u32,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> object: Object;

// Joint matrices, as three texels each: their top three rows. A texture holds any number of
// them on every adapter, where uniforms hold few and OpenGL ES has no storage for vertex shaders.
@group(0) @binding(2) var joints: texture_2d<f32>;

@group(1) @binding(0) var image: texture_2d<f32>;
@group(1) @binding(1) var image_sampler: sampler;

// A zero scale leaves zero normals, which `normalize` would turn into NaN.
fn unit_or_zero(v: vec3<f32>) -> vec3<f32> {
    return v * inverseSqrt(max(dot(v, v), 1e-30));
}
