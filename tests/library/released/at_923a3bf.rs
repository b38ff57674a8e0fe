//! The public library at 923a3bf, by `scripts/pin-signatures.py`. It is never changed.

use poselab::animation::Key;
use poselab::animation::Keyable;
use poselab::animation::ModeError;
use poselab::animation::RotationCurve;
use poselab::animation::RotationMode;
use poselab::animation::RotationSample;
use poselab::animation::Tangents;
use poselab::animation::Tcb;
use poselab::animation::Track;
use poselab::animation::VectorCurve;
use poselab::animation::VectorMode;
use poselab::baked::BakeError;
use poselab::baked::BakedClip;
use poselab::baked::Cursor;
use poselab::baked::LocalPoses;
use poselab::diagnose::Finding;
use poselab::diagnose::Kind;
use poselab::diagnose::LockApproach;
use poselab::diagnose::Severity;
use poselab::formats::Column;
use poselab::formats::FileError;
use poselab::formats::Format;
use poselab::formats::Layout;
use poselab::formats::LayoutError;
use poselab::formats::LogOptions;
use poselab::formats::LogPreview;
use poselab::formats::Opened;
use poselab::formats::Progress;
use poselab::formats::TimeUnit;
use poselab::formats::samples::SampleFormat;
use poselab::glam::DMat3;
use poselab::glam::DMat4;
use poselab::glam::DQuat;
use poselab::glam::DVec2;
use poselab::glam::DVec3;
use poselab::glam::DVec4;
use poselab::glam::Mat4;
use poselab::glam::Vec2;
use poselab::glam::Vec3;
use poselab::glam::Vec4;
use poselab::rotation::AngleUnit;
use poselab::rotation::Axis;
use poselab::rotation::EulerAngles;
use poselab::rotation::EulerConvention;
use poselab::rotation::EulerFrame;
use poselab::rotation::Interpretation;
use poselab::rotation::Orientation;
use poselab::rotation::Pairing;
use poselab::rotation::PasteError;
use poselab::rotation::Pasted;
use poselab::rotation::Reading;
use poselab::rotation::Repair;
use poselab::rotation::Representation;
use poselab::rotation::RotationError;
use poselab::rotation::TrackballStyle;
use poselab::scene::Bounds;
use poselab::scene::Channels;
use poselab::scene::Clip;
use poselab::scene::Evaluation;
use poselab::scene::Filter;
use poselab::scene::Geometry;
use poselab::scene::Influence;
use poselab::scene::Material;
use poselab::scene::Mesh;
use poselab::scene::MeshSource;
use poselab::scene::Node;
use poselab::scene::NodeState;
use poselab::scene::Part;
use poselab::scene::PlacedNode;
use poselab::scene::Playback;
use poselab::scene::Presentation;
use poselab::scene::Scene;
use poselab::scene::Shape;
use poselab::scene::Skin;
use poselab::scene::Texture;
use poselab::scene::TreeError;
use poselab::scene::Up;
use poselab::scene::Wrap;
use poselab::transform::Aim;
use poselab::transform::Camera;
use poselab::transform::CameraError;
use poselab::transform::Class;
use poselab::transform::Classification;
use poselab::transform::ClipSpace;
use poselab::transform::Decomposition;
use poselab::transform::Journey;
use poselab::transform::Lens;
use poselab::transform::Operation;
use poselab::transform::Pipeline;
use poselab::transform::PixelOrigin;
use poselab::transform::Pose;
use poselab::transform::Step;
use poselab::transform::Visibility;
use poselab::transform::stack::Command;
use poselab::transform::stack::Entry;
use poselab::transform::stack::Stack;
use poselab::transform::stack::StackError;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::io::Write;
use std::path::Path;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

fn _1(it: ModeError) { match it { poselab::animation::ModeError { .. } => { } } }
fn _2() where ModeError: Send, ModeError: Sync, ModeError: Clone, ModeError: Debug, ModeError: PartialEq, ModeError: Eq, ModeError: Error, ModeError: Display {}
fn _3(it: RotationMode) { match it { poselab::animation::RotationMode::Step => {} poselab::animation::RotationMode::Matrix => {} poselab::animation::RotationMode::Euler => {} poselab::animation::RotationMode::Nlerp => {} poselab::animation::RotationMode::Slerp => {} poselab::animation::RotationMode::Bezier { 0: f0 } => { let _: f64 = f0; } poselab::animation::RotationMode::Squad => {} poselab::animation::RotationMode::CatmullRom => {} poselab::animation::RotationMode::KochanekBartels { 0: f0 } => { let _: Tcb = f0; } poselab::animation::RotationMode::Hermite => {} _ => {} } }
const _: f64 = <RotationMode>::EVEN_HANDLE;
const _: &[RotationMode] = <RotationMode>::ALL;
fn _4(a: RotationMode) -> &'static str { <RotationMode>::name(a) }
fn _5(a: RotationMode) -> bool { <RotationMode>::chooses_signs(a) }
fn _6() where RotationMode: Send, RotationMode: Sync, RotationMode: Clone, RotationMode: Copy, RotationMode: Debug, RotationMode: Default, RotationMode: PartialEq, RotationMode: FromStr, RotationMode: Display {}
fn _7(it: Tcb) { match it { poselab::animation::Tcb { tension, continuity, bias } => { let _: f64 = tension; let _: f64 = continuity; let _: f64 = bias; } } }
fn _8() where Tcb: Send, Tcb: Sync, Tcb: Clone, Tcb: Copy, Tcb: Debug, Tcb: Default, Tcb: PartialEq {}
fn _9(it: VectorMode) { match it { poselab::animation::VectorMode::Step => {} poselab::animation::VectorMode::Linear => {} poselab::animation::VectorMode::FiniteDifference => {} poselab::animation::VectorMode::Cardinal { 0: f0 } => { let _: f64 = f0; } poselab::animation::VectorMode::CatmullRom => {} poselab::animation::VectorMode::KochanekBartels { 0: f0 } => { let _: Tcb = f0; } poselab::animation::VectorMode::Hermite => {} _ => {} } }
const _: &[VectorMode] = <VectorMode>::ALL;
fn _10(a: VectorMode) -> &'static str { <VectorMode>::name(a) }
fn _11() where VectorMode: Send, VectorMode: Sync, VectorMode: Clone, VectorMode: Copy, VectorMode: Debug, VectorMode: Default, VectorMode: PartialEq, VectorMode: FromStr, VectorMode: Display {}
fn _12<'a>(it: RotationCurve<'a>) { match it { poselab::animation::RotationCurve { .. } => { } } }
fn _13<'a>(a: &'a Track<Orientation>, b: RotationMode) -> RotationCurve<'a> { <RotationCurve<'a>>::new(a, b) }
fn _14<'a>(a: RotationCurve<'a>, b: Option<f64>) -> RotationCurve<'a> { <RotationCurve<'a>>::looping(a, b) }
fn _15<'a>(a: RotationCurve<'a>, b: EulerConvention) -> RotationCurve<'a> { <RotationCurve<'a>>::in_convention(a, b) }
fn _16<'a>(a: RotationCurve<'a>, b: bool) -> RotationCurve<'a> { <RotationCurve<'a>>::choosing_signs(a, b) }
fn _17<'own, 'a>(a: &'own RotationCurve<'a>, b: f64) -> RotationSample { <RotationCurve<'a>>::sample(a, b) }
fn _18<'own, 'a>(a: &'own RotationCurve<'a>, b: f64) -> Option<([DQuat; 4], f64)> { <RotationCurve<'a>>::construction(a, b) }
fn _19(it: RotationSample) { match it { poselab::animation::RotationSample { orientation, distorted, .. } => { let _: Orientation = orientation; let _: Option<DMat3> = distorted; } } }
fn _20() where RotationSample: Send, RotationSample: Sync, RotationSample: Clone, RotationSample: Copy, RotationSample: Debug, RotationSample: Default, RotationSample: PartialEq {}
fn _21(a: [DQuat; 4], b: f64) -> [DQuat; 6] { poselab::animation::de_casteljau(a, b) }
fn _22<T: Keyable>(it: Key<T>) { match it { poselab::animation::Key { time, value, tangents, .. } => { let _: f64 = time; let _: T = value; let _: Option<Box<Tangents<<T as Keyable>::Tangent>>> = tangents; } } }
fn _23<T: Keyable>(a: f64, b: T) -> Key<T> { <Key<T>>::new(a, b) }
fn _24<'own, T: Keyable>(a: &'own Key<T>) -> Tangents<<T as Keyable>::Tangent> { <Key<T>>::tangents_or_zero(a) }
fn _25<T: poselab::animation::Keyable>() {}
fn _26<T>(it: Tangents<T>) { match it { poselab::animation::Tangents { arriving, leaving } => { let _: T = arriving; let _: T = leaving; } } }
fn _27<T: Keyable>(it: Track<T>) { match it { poselab::animation::Track { mode, .. } => { let _: <T as Keyable>::Mode = mode; } } }
fn _28<T: Keyable>(a: Vec<Key<T>>) -> Track<T> { <Track<T>>::new(a) }
fn _29<T: Keyable>(a: Track<T>, b: <T as Keyable>::Mode) -> Track<T> { <Track<T>>::with_mode(a, b) }
fn _30<'own, T: Keyable>(a: &'own Track<T>) -> &'own [Key<T>] { <Track<T>>::keys(a) }
fn _31<'own, T: Keyable>(a: &'own Track<T>) -> bool { <Track<T>>::is_empty(a) }
fn _32<'own, T: Keyable>(a: &'own Track<T>) -> Option<(f64, f64)> { <Track<T>>::time_range(a) }
fn _33<'own, T: Keyable>(a: &'own Track<T>, b: f64) -> Option<usize> { <Track<T>>::index_at(a, b) }
fn _34<'own, T: Keyable>(a: &'own mut Track<T>, b: f64, c: T) { <Track<T>>::set(a, b, c) }
fn _35<'own, T: Keyable>(a: &'own mut Track<T>, b: impl FnOnce(&mut Vec<Key<T>>)) { <Track<T>>::edit(a, b) }
fn _36<'a>(it: VectorCurve<'a>) { match it { poselab::animation::VectorCurve { .. } => { } } }
fn _37<'a>(a: &'a Track<DVec3>, b: VectorMode) -> VectorCurve<'a> { <VectorCurve<'a>>::new(a, b) }
fn _38<'a>(a: VectorCurve<'a>, b: Option<f64>) -> VectorCurve<'a> { <VectorCurve<'a>>::looping(a, b) }
fn _39<'own, 'a>(a: &'own VectorCurve<'a>, b: f64) -> DVec3 { <VectorCurve<'a>>::sample(a, b) }
fn _40<'own, 'a>(a: &'own VectorCurve<'a>, b: usize) -> Tangents<DVec3> { <VectorCurve<'a>>::tangents_at(a, b) }
fn _41(it: BakeError) { match it { poselab::baked::BakeError::Distorts => {} poselab::baked::BakeError::TooLarge => {} _ => {} } }
fn _42() where BakeError: Send, BakeError: Sync, BakeError: Clone, BakeError: Copy, BakeError: Debug, BakeError: PartialEq, BakeError: Eq, BakeError: Error, BakeError: Display {}
fn _43(it: LocalPoses) { match it { poselab::baked::LocalPoses { .. } => { } } }
fn _44<'own>(a: &'own LocalPoses, b: usize) -> Pose { <LocalPoses>::get(a, b) }
fn _45<'own>(a: &'own mut LocalPoses, b: usize, c: &Pose) { <LocalPoses>::set(a, b, c) }
fn _46() where LocalPoses: Send, LocalPoses: Sync, LocalPoses: Clone, LocalPoses: Debug, LocalPoses: Default {}
fn _47(it: BakedClip) { match it { poselab::baked::BakedClip { .. } => { } } }
fn _48(a: &Scene, b: &Clip) -> Result<BakedClip, BakeError> { <BakedClip>::new(a, b) }
fn _49<'own>(a: &'own BakedClip) -> usize { <BakedClip>::node_count(a) }
fn _50<'own>(a: &'own BakedClip, b: f64, c: &mut Cursor, d: &mut LocalPoses) { <BakedClip>::sample(a, b, c, d) }
fn _51<'own>(a: &'own BakedClip, b: &mut LocalPoses, c: Mat4, d: &mut [Mat4]) { <BakedClip>::compose(a, b, c, d) }
fn _52() where BakedClip: Send, BakedClip: Sync, BakedClip: Clone, BakedClip: Debug {}
fn _53(it: Cursor) { match it { poselab::baked::Cursor { .. } => { } } }
fn _54() where Cursor: Send, Cursor: Sync, Cursor: Clone, Cursor: Copy, Cursor: Debug, Cursor: Default {}
fn _55(it: LockApproach) { match it { poselab::diagnose::LockApproach { node, time, degrees, .. } => { let _: usize = node; let _: f64 = time; let _: f64 = degrees; } } }
fn _56() where LockApproach: Send, LockApproach: Sync, LockApproach: Clone, LockApproach: Copy, LockApproach: Debug, LockApproach: PartialEq {}
fn _57(a: &Scene, b: &Clip) -> Option<LockApproach> { poselab::diagnose::nearest_lock(a, b) }
fn _58(it: Finding) { match it { poselab::diagnose::Finding { kind, severity, node, time, end_time, worst_time, count, size, summary, advice, .. } => { let _: Kind = kind; let _: Severity = severity; let _: usize = node; let _: f64 = time; let _: f64 = end_time; let _: f64 = worst_time; let _: usize = count; let _: f64 = size; let _: String = summary; let _: &'static str = advice; } } }
fn _59() where Finding: Send, Finding: Sync, Finding: Clone, Finding: Debug, Finding: PartialEq, Finding: Display {}
fn _60(it: Kind) { match it { poselab::diagnose::Kind::NonUnit => {} poselab::diagnose::Kind::SignFlip => {} poselab::diagnose::Kind::Jump => {} poselab::diagnose::Kind::GimbalLock => {} poselab::diagnose::Kind::EulerWrap => {} poselab::diagnose::Kind::TimeOrder => {} poselab::diagnose::Kind::Gap => {} poselab::diagnose::Kind::Mirror => {} poselab::diagnose::Kind::Shear => {} poselab::diagnose::Kind::ZeroScale => {} poselab::diagnose::Kind::LoopSeam => {} _ => {} } }
fn _61() where Kind: Send, Kind: Sync, Kind: Clone, Kind: Copy, Kind: Debug, Kind: PartialEq, Kind: Eq, Kind: Hash, Kind: Display {}
fn _62(it: Severity) { match it { poselab::diagnose::Severity::Note => {} poselab::diagnose::Severity::Warning => {} } }
fn _63() where Severity: Send, Severity: Sync, Severity: Clone, Severity: Copy, Severity: Debug, Severity: PartialEq, Severity: Eq, Severity: PartialOrd, Severity: Ord, Severity: Display {}
fn _64(a: &Scene, b: Option<&Clip>) -> Vec<Finding> { poselab::diagnose::check(a, b) }
fn _65(it: SampleFormat) { match it { poselab::formats::samples::SampleFormat::Csv => {} poselab::formats::samples::SampleFormat::Json => {} poselab::formats::samples::SampleFormat::Tum => {} _ => {} } }
fn _66() where SampleFormat: Send, SampleFormat: Sync, SampleFormat: Clone, SampleFormat: Copy, SampleFormat: Debug, SampleFormat: Default, SampleFormat: PartialEq, SampleFormat: Eq {}
fn _67(a: &mut dyn Write, b: &Scene, c: Option<&Clip>, d: Option<usize>, e: &[f64], f: SampleFormat) -> std::io::Result<()> { poselab::formats::samples::write(a, b, c, d, e, f) }
fn _68(a: f64) -> String { poselab::formats::samples::exact(a) }
fn _69(a: &str) -> Cow<'_, str> { poselab::formats::samples::without_escapes(a) }
const _: u32 = poselab::formats::scene_file::VERSION;
fn _70(a: &str, b: impl AsRef<Path>) -> Result<Opened, FileError> { poselab::formats::scene_file::parse(a, b) }
fn _71(a: &Scene, b: impl AsRef<Path>) -> Result<(), FileError> { poselab::formats::scene_file::save(a, b) }
fn _72(it: FileError) { match it { poselab::formats::FileError { .. } => { } } }
fn _73<'own>(a: &'own FileError) -> &'own Path { <FileError>::path(a) }
fn _74<'own>(a: &'own FileError) -> Option<&'own str> { <FileError>::question(a) }
fn _75() where FileError: Send, FileError: Sync, FileError: Clone, FileError: Debug, FileError: PartialEq, FileError: Eq, FileError: Error, FileError: Display {}
fn _76(a: impl AsRef<Path>, b: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), FileError> { poselab::formats::write_atomically(a, b) }
fn _77(it: Column) { match it { poselab::formats::Column::Skip => {} poselab::formats::Column::Time => {} poselab::formats::Column::Nanoseconds => {} poselab::formats::Column::Counter => {} poselab::formats::Column::Node => {} poselab::formats::Column::Position { 0: f0 } => { let _: Axis = f0; } poselab::formats::Column::Scale { 0: f0 } => { let _: Axis = f0; } poselab::formats::Column::Rotation { 0: f0, 1: f1 } => { let _: Representation = f0; let _: usize = f1; } _ => {} } }
fn _78(a: Representation) -> impl Iterator<Item = Column> { <Column>::all(a) }
fn _79() where Column: Send, Column: Sync, Column: Clone, Column: Copy, Column: Debug, Column: PartialEq, Column: Eq, Column: Display {}
fn _80(it: Layout) { match it { poselab::formats::Layout { 0: f0 } => { let _: Vec<Column> = f0; } } }
fn _81<'own>(a: &'own Layout) -> Option<Representation> { <Layout>::rotation(a) }
fn _82() where Layout: Send, Layout: Sync, Layout: Clone, Layout: Debug, Layout: Default, Layout: PartialEq, Layout: Eq, Layout: Display, Layout: FromStr {}
fn _83(it: LayoutError) { match it { poselab::formats::LayoutError { .. } => { } } }
fn _84() where LayoutError: Send, LayoutError: Sync, LayoutError: Clone, LayoutError: Debug, LayoutError: PartialEq, LayoutError: Eq, LayoutError: Error, LayoutError: Display {}
fn _85(it: LogOptions) { match it { poselab::formats::LogOptions { layout, time_unit, rate, angle_unit, invert, up, model, .. } => { let _: Option<Layout> = layout; let _: Option<TimeUnit> = time_unit; let _: Option<f64> = rate; let _: Option<AngleUnit> = angle_unit; let _: bool = invert; let _: Option<Up> = up; let _: Option<PathBuf> = model; } } }
fn _86() where LogOptions: Send, LogOptions: Sync, LogOptions: Clone, LogOptions: Debug, LogOptions: Default, LogOptions: PartialEq {}
fn _87(it: LogPreview) { match it { poselab::formats::LogPreview { .. } => { } } }
fn _88(a: impl AsRef<Path>) -> Result<LogPreview, FileError> { <LogPreview>::open(a) }
fn _89<'own>(a: &'own LogPreview) -> &'own [String] { <LogPreview>::names(a) }
fn _90<'own>(a: &'own LogPreview) -> &'own [Vec<String>] { <LogPreview>::rows(a) }
fn _91<'own>(a: &'own LogPreview) -> &'own Layout { <LogPreview>::likely_layout(a) }
fn _92<'own>(a: &'own LogPreview) -> AngleUnit { <LogPreview>::likely_angle_unit(a) }
fn _93<'own>(a: &'own LogPreview, b: &LogOptions) -> Result<Opened, FileError> { <LogPreview>::scene(a, b) }
fn _94() where LogPreview: Send, LogPreview: Sync, LogPreview: Clone, LogPreview: Debug {}
fn _95(it: TimeUnit) { match it { poselab::formats::TimeUnit::Seconds => {} poselab::formats::TimeUnit::Milliseconds => {} poselab::formats::TimeUnit::Microseconds => {} poselab::formats::TimeUnit::Nanoseconds => {} _ => {} } }
const _: &[(&str, TimeUnit)] = <TimeUnit>::NAMES;
fn _96() where TimeUnit: Send, TimeUnit: Sync, TimeUnit: Clone, TimeUnit: Copy, TimeUnit: Debug, TimeUnit: PartialEq, TimeUnit: Eq, TimeUnit: Display {}
fn _97(it: Progress) { match it { poselab::formats::Progress { .. } => { } } }
fn _98<'own>(a: &'own Progress) -> f32 { <Progress>::fraction(a) }
fn _99<'own>(a: &'own Progress) { <Progress>::cancel(a) }
fn _100() where Progress: Send, Progress: Sync, Progress: Debug, Progress: Default {}
fn _101(it: Format) { match it { poselab::formats::Format::Scene => {} poselab::formats::Format::Gltf => {} poselab::formats::Format::Bvh => {} poselab::formats::Format::Obj => {} poselab::formats::Format::Stl => {} poselab::formats::Format::Table => {} _ => {} } }
fn _102() where Format: Send, Format: Sync, Format: Clone, Format: Copy, Format: Debug, Format: PartialEq, Format: Eq {}
fn _103(it: Opened) { match it { poselab::formats::Opened { scene, format, notices, .. } => { let _: Scene = scene; let _: Format = format; let _: Vec<String> = notices; } } }
fn _104() where Opened: Send, Opened: Sync, Opened: Clone, Opened: Debug {}
fn _105(a: impl AsRef<Path>) -> Result<Opened, FileError> { poselab::formats::open(a) }
fn _106(a: impl AsRef<Path>, b: &LogOptions, c: &Progress) -> Result<Opened, FileError> { poselab::formats::open_with(a, b, c) }
fn _107(a: f64, b: DVec3) -> DQuat { poselab::rotation::quaternion::from_parts(a, b) }
fn _108(a: DQuat) -> [f64; 4] { poselab::rotation::quaternion::to_wxyz(a) }
fn _109(a: [f64; 4]) -> DQuat { poselab::rotation::quaternion::from_wxyz(a) }
fn _110(a: DVec3, b: f64) -> DQuat { poselab::rotation::quaternion::from_axis_degrees(a, b) }
fn _111(a: DQuat) -> (DVec3, f64) { poselab::rotation::quaternion::to_axis_degrees(a) }
fn _112(a: DQuat) -> Option<DQuat> { poselab::rotation::quaternion::try_normalize(a) }
fn _113(a: DQuat) -> Option<DQuat> { poselab::rotation::quaternion::inverse(a) }
fn _114(a: DQuat) -> f64 { poselab::rotation::quaternion::phase(a) }
fn _115(a: DQuat) -> DQuat { poselab::rotation::quaternion::exp(a) }
fn _116(a: DQuat) -> Option<DQuat> { poselab::rotation::quaternion::log(a) }
fn _117(a: DQuat, b: f64) -> Option<DQuat> { poselab::rotation::quaternion::power(a, b) }
fn _118(a: DQuat, b: DQuat) -> f64 { poselab::rotation::quaternion::angle_between(a, b) }
fn _119(a: DQuat, b: DQuat) -> DQuat { poselab::rotation::quaternion::nearest_sign(a, b) }
fn _120(a: DQuat, b: DQuat, c: f64) -> DQuat { poselab::rotation::quaternion::slerp(a, b, c) }
fn _121(a: DQuat, b: DVec3) -> [DVec3; 3] { poselab::rotation::quaternion::rotation_terms(a, b) }
fn _122(it: AngleUnit) { match it { poselab::rotation::AngleUnit::Degrees => {} poselab::rotation::AngleUnit::Radians => {} } }
fn _123(a: AngleUnit, b: f64) -> f64 { <AngleUnit>::to_degrees(a, b) }
fn _124(a: AngleUnit, b: f64) -> f64 { <AngleUnit>::express(a, b) }
fn _125() where AngleUnit: Send, AngleUnit: Sync, AngleUnit: Clone, AngleUnit: Copy, AngleUnit: Debug, AngleUnit: Default, AngleUnit: PartialEq, AngleUnit: Eq, AngleUnit: Display {}
fn _126(it: Axis) { match it { poselab::rotation::Axis::X => {} poselab::rotation::Axis::Y => {} poselab::rotation::Axis::Z => {} } }
const _: [Axis; 3] = <Axis>::ALL;
fn _127(a: char) -> Option<Axis> { <Axis>::from_letter(a) }
fn _128(a: Axis) -> char { <Axis>::letter(a) }
fn _129(a: Axis) -> usize { <Axis>::index(a) }
fn _130(a: Axis) -> DVec3 { <Axis>::unit(a) }
fn _131(a: Axis, b: f64) -> DQuat { <Axis>::turn(a, b) }
fn _132() where Axis: Send, Axis: Sync, Axis: Clone, Axis: Copy, Axis: Debug, Axis: PartialEq, Axis: Eq, Axis: Hash, Axis: Display {}
fn _133(it: EulerAngles) { match it { poselab::rotation::EulerAngles { convention, degrees } => { let _: EulerConvention = convention; let _: DVec3 = degrees; } } }
fn _134(a: EulerConvention, b: DVec3) -> EulerAngles { <EulerAngles>::new(a, b) }
fn _135(a: EulerConvention, b: DQuat) -> EulerAngles { <EulerAngles>::from_quat(a, b) }
fn _136(a: EulerAngles, b: DQuat) -> EulerAngles { <EulerAngles>::follow(a, b) }
fn _137(a: EulerAngles) -> DQuat { <EulerAngles>::to_quat(a) }
fn _138(a: EulerAngles) -> [DQuat; 3] { <EulerAngles>::turns(a) }
fn _139(a: EulerAngles) -> EulerAngles { <EulerAngles>::twin(a) }
fn _140(a: EulerAngles) -> [DVec3; 3] { <EulerAngles>::ring_axes(a) }
fn _141(a: EulerAngles) -> f64 { <EulerAngles>::distance_from_lock(a) }
fn _142(a: EulerAngles) -> bool { <EulerAngles>::is_locked(a) }
fn _143(a: EulerAngles) -> EulerAngles { <EulerAngles>::nearest_lock(a) }
fn _144() where EulerAngles: Send, EulerAngles: Sync, EulerAngles: Clone, EulerAngles: Copy, EulerAngles: Debug, EulerAngles: PartialEq, Orientation: From<EulerAngles> {}
fn _145(it: EulerConvention) { match it { poselab::rotation::EulerConvention { .. } => { } } }
const _: EulerConvention = <EulerConvention>::YAW_PITCH_ROLL;
const _: EulerConvention = <EulerConvention>::AEROSPACE;
fn _146(a: EulerFrame, b: [Axis; 3]) -> Option<EulerConvention> { <EulerConvention>::new(a, b) }
fn _147() -> impl Iterator<Item = EulerConvention> { <EulerConvention>::all() }
fn _148(a: &str) -> Option<EulerConvention> { <EulerConvention>::from_name(a) }
fn _149(a: EulerConvention) -> EulerFrame { <EulerConvention>::frame(a) }
fn _150(a: EulerConvention) -> [Axis; 3] { <EulerConvention>::axes(a) }
fn _151(a: EulerConvention, b: EulerFrame) -> EulerConvention { <EulerConvention>::with_frame(a, b) }
fn _152(a: EulerConvention) -> String { <EulerConvention>::letters(a) }
fn _153(a: EulerConvention) -> bool { <EulerConvention>::is_proper(a) }
fn _154(a: EulerConvention) -> [usize; 3] { <EulerConvention>::product_order(a) }
fn _155() where EulerConvention: Send, EulerConvention: Sync, EulerConvention: Clone, EulerConvention: Copy, EulerConvention: Debug, EulerConvention: PartialEq, EulerConvention: Eq, EulerConvention: Hash, EulerConvention: Default, EulerConvention: Display {}
fn _156(it: EulerFrame) { match it { poselab::rotation::EulerFrame::Intrinsic => {} poselab::rotation::EulerFrame::Extrinsic => {} } }
fn _157() where EulerFrame: Send, EulerFrame: Sync, EulerFrame: Clone, EulerFrame: Copy, EulerFrame: Debug, EulerFrame: PartialEq, EulerFrame: Eq, EulerFrame: Hash, EulerFrame: Display {}
fn _158(it: Interpretation) { match it { poselab::rotation::Interpretation { representation, unit, rotation, .. } => { let _: Representation = representation; let _: Option<AngleUnit> = unit; let _: DQuat = rotation; } } }
fn _159() where Interpretation: Send, Interpretation: Sync, Interpretation: Clone, Interpretation: Copy, Interpretation: Debug, Interpretation: PartialEq, Interpretation: Display {}
fn _160(it: Pairing) { match it { poselab::rotation::Pairing { first, second, inverse, error_degrees, .. } => { let _: Interpretation = first; let _: Interpretation = second; let _: bool = inverse; let _: f64 = error_degrees; } } }
fn _161<'own>(a: &'own Pairing) -> bool { <Pairing>::is_match(a) }
fn _162() where Pairing: Send, Pairing: Sync, Pairing: Clone, Pairing: Copy, Pairing: Debug, Pairing: PartialEq {}
fn _163(a: &[Interpretation], b: &[Interpretation]) -> Vec<Pairing> { poselab::rotation::identify(a, b) }
fn _164(a: DMat3) -> f64 { poselab::rotation::distance_from_orthogonal(a) }
fn _165(a: DMat3) -> DQuat { poselab::rotation::nearest_rotation(a) }
fn _166(it: Orientation) { match it { poselab::rotation::Orientation { .. } => { } } }
const _: Orientation = <Orientation>::IDENTITY;
fn _167<'own>(a: &'own Orientation) -> DQuat { <Orientation>::quat(a) }
fn _168<'own>(a: &'own Orientation) -> Orientation { <Orientation>::inverse(a) }
fn _169<'own>(a: &'own Orientation) -> DQuat { <Orientation>::written_quat(a) }
fn _170<'own>(a: &'own Orientation) -> Option<EulerAngles> { <Orientation>::written_angles(a) }
fn _171<'own>(a: &'own Orientation, b: EulerConvention) -> EulerAngles { <Orientation>::angles(a, b) }
fn _172() where Orientation: Send, Orientation: Sync, Orientation: Keyable, Orientation: Clone, Orientation: Copy, Orientation: Debug, Orientation: Default, Orientation: PartialEq, Orientation: From<DQuat>, Orientation: From<EulerAngles> {}
fn _173(it: PasteError) { match it { poselab::rotation::PasteError::Text { 0: f0 } => { let _: String = f0; } poselab::rotation::PasteError::Rotation { 0: f0 } => { let _: RotationError = f0; } _ => {} } }
fn _174() where PasteError: Send, PasteError: Sync, PasteError: Clone, PasteError: Debug, PasteError: PartialEq, PasteError: Error, PasteError: Display, PasteError: From<RotationError> {}
fn _175(it: Pasted) { match it { poselab::rotation::Pasted { .. } => { } } }
fn _176<'own>(a: &'own Pasted) -> Result<Vec<Interpretation>, PasteError> { <Pasted>::interpretations(a) }
fn _177(a: &str, b: Option<Representation>) -> Result<Pasted, PasteError> { <Pasted>::parse(a, b) }
fn _178(a: &str) -> Option<(f64, Option<AngleUnit>)> { <Pasted>::number(a) }
fn _179<'own>(a: &'own Pasted) -> usize { <Pasted>::count(a) }
fn _180<'own>(a: &'own Pasted) -> Option<AngleUnit> { <Pasted>::unit(a) }
fn _181<'own>(a: &'own Pasted) -> bool { <Pasted>::is_labelled(a) }
fn _182<'own>(a: &'own Pasted) -> &'own [String] { <Pasted>::notes(a) }
fn _183<'own>(a: &'own Pasted) -> Vec<Representation> { <Pasted>::candidates(a) }
fn _184<'own>(a: &'own Pasted, b: Representation, c: AngleUnit) -> Result<Reading, PasteError> { <Pasted>::read(a, b, c) }
fn _185() where Pasted: Send, Pasted: Sync, Pasted: Clone, Pasted: Debug, Pasted: PartialEq {}
fn _186(it: Reading) { match it { poselab::rotation::Reading { orientation, repair, .. } => { let _: Orientation = orientation; let _: Option<Repair> = repair; } } }
fn _187() where Reading: Send, Reading: Sync, Reading: Clone, Reading: Copy, Reading: Debug, Reading: PartialEq {}
fn _188(it: Repair) { match it { poselab::rotation::Repair::QuaternionLength { 0: f0 } => { let _: f64 = f0; } poselab::rotation::Repair::MatrixDistance { 0: f0 } => { let _: f64 = f0; } _ => {} } }
fn _189(a: Repair) -> f64 { <Repair>::size(a) }
fn _190() where Repair: Send, Repair: Sync, Repair: Clone, Repair: Copy, Repair: Debug, Repair: PartialEq, Repair: Display {}
fn _191(it: Representation) { match it { poselab::rotation::Representation::QuatWxyz => {} poselab::rotation::Representation::QuatXyzw => {} poselab::rotation::Representation::Matrix => {} poselab::rotation::Representation::AxisAngle => {} poselab::rotation::Representation::RotationVector => {} poselab::rotation::Representation::Euler { 0: f0 } => { let _: EulerConvention = f0; } _ => {} } }
fn _192() -> impl Iterator<Item = Representation> { <Representation>::all() }
fn _193(a: Representation) -> usize { <Representation>::count(a) }
fn _194(a: Representation) -> bool { <Representation>::has_angles(a) }
fn _195(a: Representation, b: &[f64], c: AngleUnit) -> Result<Reading, RotationError> { <Representation>::read(a, b, c) }
fn _196(a: Representation, b: DQuat, c: AngleUnit) -> Vec<f64> { <Representation>::write(a, b, c) }
fn _197() where Representation: Send, Representation: Sync, Representation: Clone, Representation: Copy, Representation: Debug, Representation: PartialEq, Representation: Eq, Representation: Hash, Representation: Display, Representation: FromStr {}
fn _198(it: RotationError) { match it { poselab::rotation::RotationError::WrongCount { representation, found } => { let _: Representation = representation; let _: usize = found; } poselab::rotation::RotationError::NotFinite { 0: f0 } => { let _: usize = f0; } poselab::rotation::RotationError::ZeroQuaternion => {} poselab::rotation::RotationError::ZeroAxis => {} poselab::rotation::RotationError::Reflection { 0: f0 } => { let _: f64 = f0; } poselab::rotation::RotationError::Singular => {} poselab::rotation::RotationError::UnknownRepresentation { 0: f0 } => { let _: String = f0; } _ => {} } }
fn _199() where RotationError: Send, RotationError: Sync, PasteError: From<RotationError>, RotationError: Clone, RotationError: Debug, RotationError: PartialEq, RotationError: Error, RotationError: Display {}
fn _200(it: TrackballStyle) { match it { poselab::rotation::TrackballStyle::Sphere => {} poselab::rotation::TrackballStyle::Shoemake => {} poselab::rotation::TrackballStyle::Bell => {} _ => {} } }
fn _201(a: TrackballStyle, b: DVec2) -> DVec3 { <TrackballStyle>::lift(a, b) }
fn _202(a: TrackballStyle, b: DVec3, c: DVec3) -> DQuat { <TrackballStyle>::turn(a, b, c) }
fn _203(a: TrackballStyle, b: DVec3, c: DVec3, d: DVec3) -> f64 { <TrackballStyle>::angle_about(a, b, c, d) }
fn _204() where TrackballStyle: Send, TrackballStyle: Sync, TrackballStyle: Clone, TrackballStyle: Copy, TrackballStyle: Debug, TrackballStyle: Default, TrackballStyle: PartialEq, TrackballStyle: Eq {}
fn _205(it: Bounds) { match it { poselab::scene::Bounds { min, max } => { let _: DVec3 = min; let _: DVec3 = max; } } }
fn _206(a: impl IntoIterator<Item = DVec3>) -> Option<Bounds> { <Bounds>::around(a) }
fn _207(a: Bounds, b: Bounds) -> Bounds { <Bounds>::union(a, b) }
fn _208(a: Bounds) -> DVec3 { <Bounds>::center(a) }
fn _209(a: Bounds) -> f64 { <Bounds>::radius(a) }
fn _210(a: Bounds, b: DMat4) -> [DVec3; 8] { <Bounds>::corners(a, b) }
fn _211() where Bounds: Send, Bounds: Sync, Bounds: Clone, Bounds: Copy, Bounds: Debug, Bounds: PartialEq {}
fn _212(it: Channels) { match it { poselab::scene::Channels { translation, rotation, scale, color, .. } => { let _: Track<DVec3> = translation; let _: Track<Orientation> = rotation; let _: Track<DVec3> = scale; let _: Track<DVec3> = color; } } }
fn _213<'own>(a: &'own Channels) -> Option<(f64, f64)> { <Channels>::time_range(a) }
fn _214<'own>(a: &'own Channels) -> bool { <Channels>::is_recording(a) }
fn _215<'own>(a: &'own Channels) -> Vec<f64> { <Channels>::key_times(a) }
fn _216<'own>(a: &'own Channels, b: &Node, c: &Playback) -> Option<RotationCurve<'own>> { <Channels>::rotation_curve(a, b, c) }
fn _217<'own>(a: &'own Channels, b: &Playback) -> Option<VectorCurve<'own>> { <Channels>::translation_curve(a, b) }
fn _218<'own>(a: &'own Channels, b: &Node, c: &Playback, d: f64) -> NodeState { <Channels>::sample(a, b, c, d) }
fn _219() where Channels: Send, Channels: Sync, Channels: Clone, Channels: Debug, Channels: Default, Channels: PartialEq {}
fn _220(it: Clip) { match it { poselab::scene::Clip { name, channels, playback, time_origin_ns, .. } => { let _: String = name; let _: BTreeMap<usize, Channels> = channels; let _: Playback = playback; let _: i64 = time_origin_ns; } } }
fn _221(a: impl Into<String>) -> Clip { <Clip>::new(a) }
fn _222<'own>(a: &'own Clip) -> Option<(f64, f64)> { <Clip>::key_range(a) }
fn _223<'own>(a: &'own Clip) -> Option<(f64, f64)> { <Clip>::time_range(a) }
fn _224<'own>(a: &'own Clip) -> Vec<f64> { <Clip>::key_times(a) }
fn _225<'own>(a: &'own Clip, b: f64) -> Option<String> { <Clip>::loop_objection(a, b) }
fn _226() where Clip: Send, Clip: Sync, Clip: Clone, Clip: Debug, Clip: Default, Clip: PartialEq {}
fn _227(it: Playback) { match it { poselab::scene::Playback { rotation, translation, scale, color, loop_period, keep_signs, .. } => { let _: Option<RotationMode> = rotation; let _: Option<VectorMode> = translation; let _: Option<VectorMode> = scale; let _: Option<VectorMode> = color; let _: Option<f64> = loop_period; let _: bool = keep_signs; } } }
fn _228() where Playback: Send, Playback: Sync, Playback: Clone, Playback: Copy, Playback: Debug, Playback: Default, Playback: PartialEq {}
fn _229(it: Evaluation) { match it { poselab::scene::Evaluation { nodes, .. } => { let _: Vec<PlacedNode> = nodes; } } }
fn _230<'own>(a: &'own mut Evaluation, b: &Scene, c: impl FnMut(usize) -> NodeState) { <Evaluation>::place(a, b, c) }
fn _231<'own>(a: &'own mut Evaluation, b: &Scene, c: usize, d: NodeState) { <Evaluation>::place_again(a, b, c, d) }
fn _232<'own>(a: &'own Evaluation, b: &Scene) -> Option<Bounds> { <Evaluation>::bounds(a, b) }
fn _233<'own>(a: &'own Evaluation, b: &Scene, c: usize) -> Option<Arc<Mesh>> { <Evaluation>::surface(a, b, c) }
fn _234() where Evaluation: Send, Evaluation: Sync, Evaluation: Clone, Evaluation: Debug, Evaluation: Default {}
fn _235(it: NodeState) { match it { poselab::scene::NodeState { pose, distorted, color, .. } => { let _: Pose = pose; let _: Option<DMat3> = distorted; let _: Option<DVec3> = color; } } }
fn _236(a: &Node) -> NodeState { <NodeState>::at_rest(a) }
fn _237<'own>(a: &'own NodeState) -> DMat4 { <NodeState>::matrix(a) }
fn _238() where NodeState: Send, NodeState: Sync, NodeState: Clone, NodeState: Copy, NodeState: Debug, NodeState: PartialEq {}
fn _239(it: PlacedNode) { match it { poselab::scene::PlacedNode { state, world_from_parent, world_from_local, color, visible, .. } => { let _: NodeState = state; let _: DMat4 = world_from_parent; let _: DMat4 = world_from_local; let _: Option<DVec3> = color; let _: bool = visible; } } }
fn _240() where PlacedNode: Send, PlacedNode: Sync, PlacedNode: Clone, PlacedNode: Copy, PlacedNode: Debug, PlacedNode: PartialEq {}
fn _241(it: Geometry) { match it { poselab::scene::Geometry { positions, normals, uvs, colors, influences, triangles, edges, .. } => { let _: Vec<DVec3> = positions; let _: Vec<Vec3> = normals; let _: Vec<Vec2> = uvs; let _: Vec<Vec4> = colors; let _: Vec<Influence> = influences; let _: Vec<[u32; 3]> = triangles; let _: Vec<[u32; 2]> = edges; } } }
fn _242<'own>(a: &'own Geometry, b: [u32; 3]) -> [DVec3; 3] { <Geometry>::corners(a, b) }
fn _243() where Geometry: Send, Geometry: Sync, Geometry: Clone, Geometry: Debug, Geometry: Default, Geometry: PartialEq {}
fn _244(it: Filter) { match it { poselab::scene::Filter::Linear => {} poselab::scene::Filter::Nearest => {} } }
fn _245() where Filter: Send, Filter: Sync, Filter: Clone, Filter: Copy, Filter: Debug, Filter: PartialEq, Filter: Eq {}
fn _246(it: Material) { match it { poselab::scene::Material { color, texture, double_sided, blended, alpha_cutoff, .. } => { let _: Vec4 = color; let _: Option<Arc<Texture>> = texture; let _: bool = double_sided; let _: bool = blended; let _: f32 = alpha_cutoff; } } }
fn _247() where Material: Send, Material: Sync, Material: Clone, Material: Debug, Material: PartialEq, Material: Default {}
fn _248(it: Texture) { match it { poselab::scene::Texture { size, pixels, wrap, filter, .. } => { let _: [u32; 2] = size; let _: Vec<u8> = pixels; let _: [Wrap; 2] = wrap; let _: Filter = filter; } } }
fn _249() where Texture: Send, Texture: Sync, Texture: Clone, Texture: Debug, Texture: PartialEq {}
fn _250(it: Wrap) { match it { poselab::scene::Wrap::Repeat => {} poselab::scene::Wrap::Mirror => {} poselab::scene::Wrap::Clamp => {} } }
fn _251() where Wrap: Send, Wrap: Sync, Wrap: Clone, Wrap: Copy, Wrap: Debug, Wrap: PartialEq, Wrap: Eq {}
fn _252(it: Mesh) { match it { poselab::scene::Mesh { .. } => { } } }
fn _253<'own>(a: &'own Mesh) -> DVec3 { <Mesh>::forward(a) }
fn _254(a: Shape, b: DVec3, c: DVec3) -> Mesh { <Mesh>::from_shape(a, b, c) }
fn _255(a: Vec<DVec3>, b: Vec<[u32; 2]>, c: Vec<[u32; 3]>) -> Option<Mesh> { <Mesh>::from_lists(a, b, c) }
fn _256<'own>(a: &'own Mesh) -> impl Iterator<Item = DVec3> { <Mesh>::vertices(a) }
fn _257<'own>(a: &'own Mesh) -> usize { <Mesh>::vertex_count(a) }
fn _258<'own>(a: &'own Mesh) -> &'own MeshSource { <Mesh>::source(a) }
fn _259<'own>(a: &'own Mesh) -> &'own [Part] { <Mesh>::parts(a) }
fn _260<'own>(a: &'own Mesh) -> Option<Bounds> { <Mesh>::bounds(a) }
fn _261<'own>(a: &'own Mesh) -> f64 { <Mesh>::reach(a) }
fn _262<'own>(a: &'own Mesh, b: &[DMat4]) -> Option<Bounds> { <Mesh>::skinned_bounds(a, b) }
fn _263() where Mesh: Send, Mesh: Sync, Mesh: Debug, Mesh: PartialEq {}
fn _264(it: MeshSource) { match it { poselab::scene::MeshSource::Shape { shape, size, center } => { let _: Shape = shape; let _: DVec3 = size; let _: DVec3 = center; } poselab::scene::MeshSource::Listed { vertices, edges, triangles } => { let _: Vec<DVec3> = vertices; let _: Vec<[u32; 2]> = edges; let _: Vec<[u32; 3]> = triangles; } poselab::scene::MeshSource::File { path, index } => { let _: PathBuf = path; let _: usize = index; } poselab::scene::MeshSource::Body { model, reach, up } => { let _: Option<PathBuf> = model; let _: f64 = reach; let _: Option<Up> = up; } _ => {} } }
fn _265() where MeshSource: Send, MeshSource: Sync, MeshSource: Clone, MeshSource: Debug, MeshSource: PartialEq {}
fn _266(it: Part) { match it { poselab::scene::Part { geometry, material, .. } => { let _: Arc<Geometry> = geometry; let _: Material = material; } } }
fn _267() where Part: Send, Part: Sync, Part: Clone, Part: Debug, Part: Default, Part: PartialEq {}
fn _268(it: Node) { match it { poselab::scene::Node { name, parent, pose, steps, mesh, skin, visible, color, euler, .. } => { let _: String = name; let _: Option<usize> = parent; let _: Pose = pose; let _: Vec<Step> = steps; let _: Option<Arc<Mesh>> = mesh; let _: Option<Skin> = skin; let _: Option<bool> = visible; let _: Option<DVec3> = color; let _: EulerConvention = euler; } } }
fn _269(a: impl Into<String>) -> Node { <Node>::new(a) }
fn _270() where Node: Send, Node: Sync, Node: Clone, Node: Debug, Node: Default, Node: PartialEq {}
fn _271(it: Presentation) { match it { poselab::scene::Presentation { view, select, card, paused_at, orbit, up, copies, show, compare, .. } => { let _: Option<String> = view; let _: Option<usize> = select; let _: Option<String> = card; let _: Option<f64> = paused_at; let _: Option<[f64; 2]> = orbit; let _: Up = up; let _: Option<u32> = copies; let _: Vec<String> = show; let _: Vec<RotationMode> = compare; } } }
fn _272() where Presentation: Send, Presentation: Sync, Presentation: Clone, Presentation: Debug, Presentation: Default, Presentation: PartialEq {}
fn _273(it: Up) { match it { poselab::scene::Up::Y => {} poselab::scene::Up::Z => {} poselab::scene::Up::NegativeZ => {} poselab::scene::Up::NegativeY => {} _ => {} } }
const _: &[(&str, Up)] = <Up>::NAMES;
fn _274(a: Up) -> DQuat { <Up>::world_from_upright(a) }
fn _275() where Up: Send, Up: Sync, Up: Clone, Up: Copy, Up: Debug, Up: Default, Up: PartialEq, Up: Eq, Up: Display {}
fn _276(it: Shape) { match it { poselab::scene::Shape::Aircraft => {} poselab::scene::Shape::Box => {} poselab::scene::Shape::Sphere => {} poselab::scene::Shape::Cylinder => {} poselab::scene::Shape::Cone => {} poselab::scene::Shape::Ring => {} _ => {} } }
const _: &[Shape] = <Shape>::ALL;
fn _277(a: Shape) -> &'static str { <Shape>::name(a) }
fn _278(a: Shape) -> Geometry { <Shape>::geometry(a) }
fn _279() where Shape: Send, Shape: Sync, Shape: Clone, Shape: Copy, Shape: Debug, Shape: PartialEq, Shape: Eq {}
fn _280(it: Influence) { match it { poselab::scene::Influence { joints, weights } => { let _: [u16; 4] = joints; let _: [f32; 4] = weights; } } }
fn _281() where Influence: Send, Influence: Sync, Influence: Clone, Influence: Copy, Influence: Debug, Influence: Default, Influence: PartialEq {}
fn _282(it: Skin) { match it { poselab::scene::Skin { joints, .. } => { let _: Vec<(usize, DMat4)> = joints; } } }
fn _283<'own>(a: &'own Skin, b: &Evaluation) -> Vec<DMat4> { <Skin>::palette(a, b) }
fn _284() where Skin: Send, Skin: Sync, Skin: Clone, Skin: Debug, Skin: PartialEq {}
fn _285(it: TreeError) { match it { poselab::scene::TreeError { .. } => { } } }
fn _286() where TreeError: Send, TreeError: Sync, TreeError: Clone, TreeError: Debug, TreeError: PartialEq, TreeError: Eq, TreeError: Error, TreeError: Display {}
fn _287(it: Scene) { match it { poselab::scene::Scene { nodes, clips, camera, plane_steps, stack_program, presentation, .. } => { let _: Vec<Node> = nodes; let _: Vec<Clip> = clips; let _: Option<Camera> = camera; let _: Vec<Step> = plane_steps; let _: Option<String> = stack_program; let _: Presentation = presentation; } } }
fn _288<'own>(a: &'own mut Scene, b: Up) { <Scene>::set_up(a, b) }
fn _289<'own>(a: &'own Scene, b: Option<&Clip>, c: f64) -> Evaluation { <Scene>::evaluate(a, b, c) }
fn _290<'own>(a: &'own Scene, b: usize, c: Option<&Clip>, d: f64) -> NodeState { <Scene>::state_of(a, b, c, d) }
fn _291<'own>(a: &'own Scene, b: usize, c: Option<&Clip>, d: f64) -> DMat4 { <Scene>::world_from_parent(a, b, c, d) }
fn _292<'own>(a: &'own Scene, b: Option<&Clip>) -> Vec<Evaluation> { <Scene>::snapshots(a, b) }
fn _293<'own>(a: &'own Scene, b: Option<&Clip>) -> Camera { <Scene>::camera_or_framing(a, b) }
fn _294<'own>(a: &'own Scene, b: &Evaluation, c: Option<&Clip>) -> Vec<Command> { <Scene>::traversal(a, b, c) }
fn _295<'own>(a: &'own Scene) -> Vec<(usize, usize)> { <Scene>::depth_first(a) }
fn _296<'own>(a: &'own mut Scene, b: Node) -> usize { <Scene>::add_node(a, b) }
fn _297<'own>(a: &'own mut Scene, b: usize, c: &str) -> Result<(), TreeError> { <Scene>::rename(a, b, c) }
fn _298<'own>(a: &'own mut Scene, b: usize) -> Result<(), TreeError> { <Scene>::remove_subtree(a, b) }
fn _299<'own>(a: &'own mut Scene, b: usize, c: Option<usize>, d: Option<&Evaluation>) -> Result<usize, TreeError> { <Scene>::reparent(a, b, c, d) }
fn _300<'own>(a: &'own Scene, b: &str) -> Option<usize> { <Scene>::find_node(a, b) }
fn _301<'own>(a: &'own Scene, b: usize) -> Option<usize> { <Scene>::parent_of(a, b) }
fn _302<'own>(a: &'own Scene, b: usize) -> impl Iterator<Item = usize> { <Scene>::ancestors(a, b) }
fn _303<'own>(a: &'own Scene, b: usize) -> Vec<usize> { <Scene>::subtree(a, b) }
fn _304() where Scene: Send, Scene: Sync, Scene: Clone, Scene: Debug, Scene: Default, Scene: PartialEq {}
fn _305(a: DMat3) -> DMat4 { poselab::transform::plane::embed(a) }
fn _306(a: DMat4) -> DMat3 { poselab::transform::plane::restrict(a) }
fn _307(a: DMat3, b: DVec3) -> Option<DVec3> { poselab::transform::plane::transform_line(a, b) }
fn _308(a: DMat3, b: DMat3) -> Option<DMat3> { poselab::transform::plane::transform_conic(a, b) }
fn _309(a: DVec2, b: f64) -> DMat3 { poselab::transform::plane::circle(a, b) }
fn _310(a: &str) -> impl Iterator<Item = (usize, &str)> { poselab::transform::stack::statements(a) }
fn _311(it: Command) { match it { poselab::transform::stack::Command::Push => {} poselab::transform::stack::Command::Pop => {} poselab::transform::stack::Command::LoadIdentity => {} poselab::transform::stack::Command::Load { 0: f0 } => { let _: DMat4 = f0; } poselab::transform::stack::Command::Multiply { 0: f0 } => { let _: Operation = f0; } poselab::transform::stack::Command::Draw { 0: f0 } => { let _: String = f0; } _ => {} } }
fn _312() where Command: Send, Command: Sync, Command: FromStr, Command: Display, Command: Clone, Command: Debug, Command: PartialEq {}
fn _313(it: StackError) { match it { poselab::transform::stack::StackError { .. } => { } } }
fn _314() where StackError: Send, StackError: Sync, StackError: Clone, StackError: Debug, StackError: PartialEq, StackError: Eq, StackError: Error, StackError: Display {}
fn _315(it: Entry) { match it { poselab::transform::stack::Entry { matrix, .. } => { let _: DMat4 = matrix; } } }
fn _316<'own>(a: &'own Entry) -> String { <Entry>::symbols(a) }
fn _317() where Entry: Send, Entry: Sync, Entry: Clone, Entry: Debug, Entry: Default, Entry: PartialEq {}
fn _318(it: Stack) { match it { poselab::transform::stack::Stack { .. } => { } } }
fn _319<'own>(a: &'own Stack) -> &'own Entry { <Stack>::top(a) }
fn _320<'own>(a: &'own Stack) -> &'own [Entry] { <Stack>::saved(a) }
fn _321<'own>(a: &'own mut Stack, b: &Command, c: &str) -> Result<(), StackError> { <Stack>::apply(a, b, c) }
fn _322() where Stack: Send, Stack: Sync, Stack: Clone, Stack: Debug, Stack: Default, Stack: PartialEq {}
fn _323(a: &[Command]) -> Vec<String> { poselab::transform::stack::symbols(a) }
fn _324(it: Aim) { match it { poselab::transform::Aim::At { target, up } => { let _: DVec3 = target; let _: DVec3 = up; } poselab::transform::Aim::Direction { 0: f0 } => { let _: DVec3 = f0; } } }
fn _325() where Aim: Send, Aim: Sync, Aim: Clone, Aim: Copy, Aim: Debug, Aim: PartialEq {}
fn _326(it: Camera) { match it { poselab::transform::Camera { position, aim, lens, aspect, near, far, clip_space, screen, origin, .. } => { let _: DVec3 = position; let _: Aim = aim; let _: Lens = lens; let _: f64 = aspect; let _: f64 = near; let _: f64 = far; let _: ClipSpace = clip_space; let _: [u32; 2] = screen; let _: PixelOrigin = origin; } } }
fn _327<'own>(a: &'own Camera) -> Result<(), CameraError> { <Camera>::check(a) }
fn _328<'own>(a: &'own Camera) -> DQuat { <Camera>::rotation(a) }
fn _329<'own>(a: &'own Camera) -> Vec<(&'static str, DMat4)> { <Camera>::view_factors(a) }
fn _330<'own>(a: &'own Camera) -> Vec<(&'static str, DMat4)> { <Camera>::projection_factors(a) }
fn _331<'own>(a: &'own Camera) -> DMat4 { <Camera>::view(a) }
fn _332<'own>(a: &'own Camera) -> DMat4 { <Camera>::projection(a) }
fn _333<'own>(a: &'own Camera) -> DMat4 { <Camera>::screen_from_ndc(a) }
fn _334() where Camera: Send, Camera: Sync, Camera: Clone, Camera: Copy, Camera: Debug, Camera: PartialEq, Camera: Default {}
fn _335(it: CameraError) { match it { poselab::transform::CameraError { field, .. } => { let _: &'static str = field; } } }
fn _336() where CameraError: Send, CameraError: Sync, CameraError: Clone, CameraError: Debug, CameraError: PartialEq, CameraError: Eq, CameraError: Error, CameraError: Display {}
fn _337(it: ClipSpace) { match it { poselab::transform::ClipSpace::OpenGl => {} poselab::transform::ClipSpace::WebGpu => {} poselab::transform::ClipSpace::Vulkan => {} _ => {} } }
fn _338(a: ClipSpace) -> f64 { <ClipSpace>::near_depth(a) }
fn _339(a: ClipSpace) -> f64 { <ClipSpace>::top(a) }
fn _340() where ClipSpace: Send, ClipSpace: Sync, ClipSpace: Clone, ClipSpace: Copy, ClipSpace: Debug, ClipSpace: Default, ClipSpace: PartialEq, ClipSpace: Eq {}
fn _341(it: Lens) { match it { poselab::transform::Lens::Perspective { fov } => { let _: f64 = fov; } poselab::transform::Lens::Parallel { height } => { let _: f64 = height; } } }
fn _342() where Lens: Send, Lens: Sync, Lens: Clone, Lens: Copy, Lens: Debug, Lens: PartialEq {}
fn _343(it: PixelOrigin) { match it { poselab::transform::PixelOrigin::TopLeft => {} poselab::transform::PixelOrigin::BottomLeft => {} } }
fn _344() where PixelOrigin: Send, PixelOrigin: Sync, PixelOrigin: Clone, PixelOrigin: Copy, PixelOrigin: Debug, PixelOrigin: Default, PixelOrigin: PartialEq, PixelOrigin: Eq {}
fn _345(it: Class) { match it { poselab::transform::Class::Identity => {} poselab::transform::Class::Translation => {} poselab::transform::Class::Rotation => {} poselab::transform::Class::Reflection => {} poselab::transform::Class::Rigid => {} poselab::transform::Class::UniformScale => {} poselab::transform::Class::Similarity => {} poselab::transform::Class::Scale => {} poselab::transform::Class::Shear => {} poselab::transform::Class::Linear => {} poselab::transform::Class::Affine => {} poselab::transform::Class::Projective => {} _ => {} } }
fn _346(a: Class) -> &'static str { <Class>::preserves(a) }
fn _347(a: Class, b: u32) -> u32 { <Class>::degrees_of_freedom(a, b) }
fn _348(a: Class) -> bool { <Class>::is_rigid(a) }
fn _349(a: Class) -> bool { <Class>::keeps_angles(a) }
fn _350() where Class: Send, Class: Sync, Class: Clone, Class: Copy, Class: Debug, Class: PartialEq, Class: Eq, Class: Display {}
fn _351(it: Classification) { match it { poselab::transform::Classification { class, singular, mirrors, .. } => { let _: Class = class; let _: bool = singular; let _: bool = mirrors; } } }
fn _352(a: DMat4) -> Classification { <Classification>::of(a) }
fn _353(a: DMat3) -> Classification { <Classification>::of_plane(a) }
fn _354() where Classification: Send, Classification: Sync, Classification: Clone, Classification: Copy, Classification: Debug, Classification: PartialEq, Classification: Eq {}
fn _355(a: DMat4) -> DMat4 { poselab::transform::rigid_inverse(a) }
fn _356(it: Decomposition) { match it { poselab::transform::Decomposition { pose, shear, projective, .. } => { let _: Pose = pose; let _: DVec3 = shear; let _: bool = projective; } } }
fn _357(a: DMat4) -> Decomposition { <Decomposition>::of(a) }
fn _358<'own>(a: &'own Decomposition) -> DMat4 { <Decomposition>::matrix(a) }
fn _359(a: DMat4, b: f64) -> Option<Pose> { <Decomposition>::exact_pose(a, b) }
fn _360() where Decomposition: Send, Decomposition: Sync, Decomposition: Clone, Decomposition: Copy, Decomposition: Debug, Decomposition: PartialEq {}
fn _361(a: DMat4) -> DMat3 { poselab::transform::orthogonal_part(a) }
fn _362(a: DMat4) -> DMat3 { poselab::transform::normal_matrix(a) }
fn _363(it: Journey) { match it { poselab::transform::Journey { local, world, view, clip, ndc, pixel, visibility, .. } => { let _: DVec4 = local; let _: DVec4 = world; let _: DVec4 = view; let _: DVec4 = clip; let _: Option<DVec3> = ndc; let _: Option<DVec2> = pixel; let _: Visibility = visibility; } } }
fn _364() where Journey: Send, Journey: Sync, Journey: Clone, Journey: Copy, Journey: Debug, Journey: PartialEq {}
fn _365(it: Pipeline) { match it { poselab::transform::Pipeline { world, view, projection, screen, .. } => { let _: DMat4 = world; let _: DMat4 = view; let _: DMat4 = projection; let _: DMat4 = screen; } } }
fn _366(a: &Camera, b: DMat4) -> Result<Pipeline, CameraError> { <Pipeline>::new(a, b) }
fn _367<'own>(a: &'own Pipeline) -> DMat4 { <Pipeline>::world_view_projection(a) }
fn _368<'own>(a: &'own Pipeline, b: DVec3) -> Journey { <Pipeline>::follow(a, b) }
fn _369<'own>(a: &'own Pipeline) -> [DVec3; 8] { <Pipeline>::frustum(a) }
fn _370() where Pipeline: Send, Pipeline: Sync, Pipeline: Clone, Pipeline: Copy, Pipeline: Debug, Pipeline: PartialEq {}
fn _371(it: Visibility) { match it { poselab::transform::Visibility::Visible => {} poselab::transform::Visibility::Clipped { 0: f0 } => { let _: &'static str = f0; } poselab::transform::Visibility::BehindCamera => {} } }
fn _372() where Visibility: Send, Visibility: Sync, Visibility: Clone, Visibility: Copy, Visibility: Debug, Visibility: PartialEq, Visibility: Eq {}
fn _373(it: Pose) { match it { poselab::transform::Pose { translation, rotation, scale } => { let _: DVec3 = translation; let _: Orientation = rotation; let _: DVec3 = scale; } } }
const _: Pose = <Pose>::IDENTITY;
fn _374<'own>(a: &'own Pose) -> DMat4 { <Pose>::matrix(a) }
fn _375() where Pose: Send, Pose: Sync, Pose: Clone, Pose: Copy, Pose: Debug, Pose: PartialEq, Pose: Default {}
fn _376(it: Operation) { match it { poselab::transform::Operation::Translate { 0: f0 } => { let _: DVec3 = f0; } poselab::transform::Operation::Rotate { axis, degrees } => { let _: DVec3 = axis; let _: f64 = degrees; } poselab::transform::Operation::Scale { 0: f0 } => { let _: DVec3 = f0; } poselab::transform::Operation::Shear { 0: f0 } => { let _: DVec3 = f0; } poselab::transform::Operation::Reflect { 0: f0 } => { let _: DVec3 = f0; } poselab::transform::Operation::Matrix { 0: f0 } => { let _: DMat4 = f0; } _ => {} } }
fn _377<'own>(a: &'own Operation) -> &'static str { <Operation>::name(a) }
fn _378<'own>(a: &'own Operation) -> DMat4 { <Operation>::matrix(a) }
fn _379<'own>(a: &'own Operation, b: f64) -> DMat4 { <Operation>::partway(a, b) }
fn _380() where Operation: Send, Operation: Sync, Operation: Clone, Operation: Copy, Operation: Debug, Operation: PartialEq, Step: From<Operation> {}
fn _381(it: Step) { match it { poselab::transform::Step { operation, enabled } => { let _: Operation = operation; let _: bool = enabled; } } }
fn _382() where Step: Send, Step: Sync, Step: Clone, Step: Copy, Step: Debug, Step: PartialEq, Step: From<Operation> {}
fn _383(a: &[Step]) -> DMat4 { poselab::transform::product(a) }
