// Lit triangles. Lighting is done in view space, with the lights fixed to the camera.

// These are settled when a pipeline is made. Given a branch on a uniform in their place, Mesa's
// software Vulkan compiles the shader again for every draw, and never frees it.
override TEXTURED: bool = false;
override SHOWS_ERROR: bool = false;

const KEY_LIGHT: vec3<f32> = vec3<f32>(-0.42, 0.66, 0.62);
const FILL_LIGHT: vec3<f32> = vec3<f32>(0.8, -0.1, 0.59);
const SKY: vec3<f32> = vec3<f32>(0.27, 0.30, 0.35);
const GROUND: vec3<f32> = vec3<f32>(0.09, 0.085, 0.08);

struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
    @location(3) color: vec4<f32>,
}

struct Surface {
    @builtin(position) clip: vec4<f32>,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
    @location(3) color: vec4<f32>,
    @location(4) side: f32,
    @location(5) error: f32,
}

@vertex
fn vertex(vertex: Vertex) -> Surface {
    return place(vertex);
}

// One of many copies of a rigid mesh, which has a single joint.
@vertex
fn copied_vertex(vertex: Vertex, @builtin(instance_index) copy: u32) -> Surface {
    return bend(vertex, joint(copy * object.joints_a_copy));
}

@vertex
fn skinned_vertex(
    vertex: Vertex,
    @location(4) own: vec4<u32>,
    @location(5) weights: vec4<f32>,
    @builtin(instance_index) copy: u32,
) -> Surface {
    let indices = own + copy * object.joints_a_copy;
    let rows = joint(indices.x) * weights.x + joint(indices.y) * weights.y
        + joint(indices.z) * weights.z + joint(indices.w) * weights.w;
    return bend(vertex, rows);
}

fn bend(vertex: Vertex, rows: mat3x4<f32>) -> Surface {
    let linear = transpose(mat3x3<f32>(rows[0].xyz, rows[1].xyz, rows[2].xyz));
    let truth = cofactors(linear) * vertex.normal * select(1.0, -1.0, determinant(linear) < 0.0);
    var bent = vertex;
    bent.position = vec4<f32>(vertex.position, 1.0) * rows;
    bent.normal = unit_or_zero(select(truth, linear * vertex.normal, object.naive_normals > 0.0));
    return place(bent);
}

fn joint(index: u32) -> mat3x4<f32> {
    let first = 3u * (object.first_joint + index);
    let width = textureDimensions(joints).x;
    let at = vec2<u32>(first % width, first / width);
    return mat3x4<f32>(
        textureLoad(joints, at, 0),
        textureLoad(joints, at + vec2<u32>(1u, 0u), 0),
        textureLoad(joints, at + vec2<u32>(2u, 0u), 0),
    );
}

// The inverse transpose, times the determinant.
fn cofactors(m: mat3x3<f32>) -> mat3x3<f32> {
    return mat3x3<f32>(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
}

fn place(vertex: Vertex) -> Surface {
    let local = vec4<f32>(vertex.position, 1.0);
    let normal = unit_or_zero(object.normal_matrix * vertex.normal);
    return Surface(
        object.clip_from_local * local,
        (object.view_from_local * local).xyz,
        normal,
        vertex.uv,
        vertex.color,
        dot(object.kept, local),
        error_of(normal, vertex.normal),
    );
}

// How far a carried normal is from the true one, which goes by the cofactor matrix: from 0 to 1.
fn error_of(carried: vec3<f32>, local: vec3<f32>) -> f32 {
    if !SHOWS_ERROR {
        return 0.0;
    }
    let m = object.view_from_local;
    let truth = unit_or_zero(cofactors(mat3x3<f32>(m[0].xyz, m[1].xyz, m[2].xyz)) * local);
    let sine = length(cross(carried, truth));
    return select(atan2(sine, abs(dot(carried, truth))) / object.error_scale, 0.0, sine == 0.0);
}

// From grey through yellow to red.
fn heat(error: f32) -> vec3<f32> {
    let warm = mix(vec3<f32>(0.7, 0.75, 0.8), vec3<f32>(1.0, 0.6, 0.05), saturate(2.0 * error));
    return mix(warm, vec3<f32>(0.7, 0.02, 0.02), saturate(2.0 * error - 1.0));
}

@fragment
fn fragment(surface: Surface, @builtin(front_facing) is_front: bool) -> @location(0) vec4<f32> {
    var paint = surface.color;
    if TEXTURED {
        paint *= textureSample(image, image_sampler, surface.uv);
    }
    if paint.a < object.alpha_cutoff || surface.side < 0.0 {
        discard;
    }
    let normal = unit_or_zero(surface.normal) * select(-1.0, 1.0, is_front);
    let own = mix(paint.rgb, vec3<f32>(1.0), object.plain) * object.color.rgb;
    let albedo = select(own, heat(surface.error), SHOWS_ERROR);
    let lit = shade(albedo, normal, unit_or_zero(-surface.position));
    let opacity = object.color.a * mix(1.0, paint.a, object.blended);
    return vec4<f32>(srgb_from_linear(lit), 1.0) * opacity;
}

fn shade(albedo: vec3<f32>, normal: vec3<f32>, to_eye: vec3<f32>) -> vec3<f32> {
    let ambient = mix(GROUND, SKY, 0.5 + 0.5 * dot(normal, frame.up.xyz));
    let key = max(dot(normal, KEY_LIGHT), 0.0);
    let fill = max(dot(normal, FILL_LIGHT), 0.0);
    let highlight = pow(max(dot(normal, unit_or_zero(KEY_LIGHT + to_eye)), 1e-4), 48.0);
    let light = ambient + vec3<f32>(0.78, 0.75, 0.70) * key + 0.13 * fill;
    return albedo * mix(light, vec3<f32>(1.0), object.glow) + 0.16 * highlight;
}

fn srgb_from_linear(linear: vec3<f32>) -> vec3<f32> {
    let c = saturate(linear);
    return select(1.055 * pow(c, vec3<f32>(1.0 / 2.4)) - 0.055, 12.92 * c, c < vec3<f32>(0.0031308));
}

// The shadow pass draws the same triangles from above, as a mask.
@fragment
fn silhouette() -> @location(0) vec4<f32> {
    return vec4<f32>(1.0);
}
