// Anti-aliased lines with a width in points. Each instance is one segment, drawn as a quad in
// screen space. A segment of no length is a round dot.

struct Segment {
    @location(0) start: vec3<f32>,
    @location(1) end: vec3<f32>,
    @location(2) start_color: vec4<f32>,
    @location(3) end_color: vec4<f32>,
    @location(4) width: f32,
}

struct Stroke {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
    // Pixels along the segment from its start, and across from its middle.
    @location(1) offset: vec2<f32>,
    // Its length and half its width, in pixels.
    @location(2) size: vec2<f32>,
}

// Pulls lines towards the eye, so that they win against the surface that they lie on.
const DEPTH_BIAS: f32 = 2e-5;

// The part of a segment on a plane's positive side, given its ends' distances. Zero if there is none.
fn cut(ends: mat2x4<f32>, distances: vec2<f32>) -> mat2x4<f32> {
    let outside = distances < vec2<f32>(0.0);
    if all(outside) {
        return mat2x4<f32>();
    } else if !any(outside) {
        return ends;
    }
    let crossing = mix(ends[0], ends[1], distances.x / (distances.x - distances.y));
    return mat2x4<f32>(select(ends[0], crossing, outside.x), select(ends[1], crossing, outside.y));
}

@vertex
fn vertex(segment: Segment, @builtin(vertex_index) corner: u32) -> Stroke {
    let local = mat2x4<f32>(vec4<f32>(segment.start, 1.0), vec4<f32>(segment.end, 1.0));
    let whole = object.clip_from_local * local;
    let kept = cut(whole, object.kept * local);
    // An end behind the near plane has no place on the screen, so cut it off before dividing.
    let visible = cut(kept, vec2<f32>(kept[0].z, kept[1].z));
    let start = visible[0];
    let end = visible[1];
    if start.w <= 0.0 || end.w <= 0.0 {
        return Stroke(vec4<f32>(2.0, 2.0, 2.0, 1.0), vec4<f32>(), vec2<f32>(), vec2<f32>());
    }

    let pixels_from_ndc = frame.size_in_pixels / 2.0;
    let run = (end.xy / end.w - start.xy / start.w) * pixels_from_ndc;
    let run_length = length(run);
    let along = select(vec2<f32>(1.0, 0.0), run / run_length, run_length > 1e-4);
    let across = vec2<f32>(-along.y, along.x);

    let at_end = corner >= 2u;
    let color = select(segment.start_color, segment.end_color, at_end) * object.color;
    let half_width = segment.width * frame.pixels_per_point / 2.0;
    let reach = half_width + 0.5;
    // Round caps would overlap in beads along a see-through polyline.
    let is_dot = all(segment.start == segment.end);
    let cap = select(0.0, reach, is_dot || color.a > 0.99) * select(-1.0, 1.0, at_end);
    let side = reach * select(-1.0, 1.0, (corner & 1u) == 1u);

    let anchor = select(start, end, at_end);
    let ndc = anchor.xy / anchor.w + (along * cap + across * side) / pixels_from_ndc;
    return Stroke(
        vec4<f32>(ndc, max(anchor.z / anchor.w - DEPTH_BIAS, 0.0), 1.0),
        color,
        vec2<f32>(select(0.0, run_length, at_end) + cap, side),
        vec2<f32>(run_length, half_width),
    );
}

@fragment
fn fragment(stroke: Stroke) -> @location(0) vec4<f32> {
    let nearest = vec2<f32>(clamp(stroke.offset.x, 0.0, stroke.size.x), 0.0);
    return stroke.color * saturate(stroke.size.y + 0.5 - distance(stroke.offset, nearest));
}
