//! What each known tool means by its columns. The first that a file shows the signs of counts.
//! `docs/reference/logs.md` lists them.

use super::TimeUnit::{Microseconds, Milliseconds, Nanoseconds, Seconds};
use super::source::Meaning::{Matching, Numbered, Xyz, XyzInOrderAfter, YawPitchRoll};
use super::source::Sign::{Names, Says, Shape, When};
use super::source::{Inverse, Source, UNKNOWN};
use super::table::Survey;
use crate::rotation::AngleUnit::{Degrees, Radians};
use crate::scene::Up;

const NED: Option<Up> = Some(Up::NegativeZ);
pub const BY_COLUMNS: &str =
    "matrix:1,matrix:4,matrix:7,matrix:2,matrix:5,matrix:8,matrix:3,matrix:6,matrix:9";

pub const SOURCES: &[Source] = &[
    Source {
        name: "PX4",
        document: "px4_msgs, VehicleAttitude.msg",
        signs: &[
            Names("timestamp q[0]"),
            Names("timestamp timestamp_sample"),
            Names("timestamp xy_valid"),
            Names("timestamp roll_body"),
        ],
        meanings: &[Numbered("quat-wxyz")],
        angle_unit: Some(Radians),
        time_unit: Some(Microseconds),
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "MAVLink",
        document: "the common message set, ATTITUDE",
        signs: &[Names("*time_boot_ms *rollspeed")],
        meanings: &[Numbered("quat-wxyz")],
        angle_unit: Some(Radians),
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "ArduPilot",
        document: "AP_AHRS, LogStructure.h",
        signs: &[
            Names("timeus roll"),
            Names("timeus q1"),
            Names("desroll roll"),
            Names("rollin roll"),
            Says(&["FMT,", "ATT,"]),
        ],
        meanings: &[Numbered("quat-wxyz")],
        angle_unit: Some(Degrees),
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "AirSim",
        document: "docs, modify_recording_data.md",
        signs: &[Names("pos_x q_w imagefile"), Says(&["POS_X\tPOS_Y\tPOS_Z\tQ_W"])],
        time_unit: Some(Milliseconds),
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "JSBSim",
        document: "FGOutputTextFile.cpp",
        signs: &[Names("phi(deg) theta(deg) psi(deg)"), Names("*fdm/jsbsim/*")],
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "Garmin",
        document: "the units in the log's own header",
        signs: &[Names("lcldate lcltime"), Says(&["#airframe_info"])],
        angle_unit: Some(Degrees),
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "DJI",
        document: "Mobile SDK reference, class Attitude",
        signs: &[Names("osd.pitch*"), Names("compass_heading*"), Names("imu_atti*")],
        angle_unit: Some(Degrees),
        up: NED,
        ..UNKNOWN
    },
    Source {
        name: "CCSDS attitude ephemeris",
        document: "CCSDS 504.0-B, as Orekit reads it",
        signs: &[Says(&["CCSDS_AEM_VERS"])],
        ..UNKNOWN
    },
    Source {
        name: "ROS 1",
        document: "REP 103",
        signs: &[Names("time field.*"), Says(&["header:", "secs:"])],
        time_unit: Some(Nanoseconds),
        ..UNKNOWN
    },
    Source {
        name: "tf_echo",
        document: "tf_echo.cpp",
        signs: &[Says(&["At time", "- Translation:"])],
        meanings: &[Numbered("quat-xyzw")],
        time_unit: Some(Seconds),
        ..UNKNOWN
    },
    Source {
        name: "ROS 2",
        document: "common_interfaces, and REP 103",
        signs: &[
            Says(&["header:", "nanosec:"]),
            // A stamp, one or two frames' names, perhaps a position, and the quaternion.
            Shape { widths: &[7, 40], when: has_one_frame, layout: "time,nanoseconds,_,quat-xyzw" },
            Shape {
                widths: &[],
                when: has_one_frame,
                layout: "time,nanoseconds,_,x,y,z,quat-xyzw",
            },
            Shape {
                widths: &[],
                when: has_two_frames,
                layout: "time,nanoseconds,_,_,x,y,z,quat-xyzw",
            },
            Shape { widths: &[], when: has_one_frame, layout: "time,nanoseconds,_,quat-xyzw" },
        ],
        ..UNKNOWN
    },
    Source {
        name: "UR RTDE",
        document: "the RTDE client, record.py",
        signs: &[Names("actual_tcp_pose_0")],
        meanings: &[Matching("actual_tcp_pose_*", "x,y,z,rotvec")],
        angle_unit: Some(Radians),
        time_unit: Some(Seconds),
        ..UNKNOWN
    },
    Source {
        name: "KUKA RSI",
        document: "the RSI manual's RIst, as its loggers write it",
        signs: &[Names("a_rist")],
        meanings: &[Matching("*_rist", "x,y,z,euler-intrinsic-zyx")],
        angle_unit: Some(Degrees),
        ..UNKNOWN
    },
    Source {
        name: "Core Motion",
        document: "CMAttitude",
        signs: &[Names("motionyaw*"), When(has_apples_names), Names("seconds_elapsed yaw qx")],
        meanings: &[YawPitchRoll("euler-intrinsic-zxy")],
        ..UNKNOWN
    },
    Source {
        name: "Android",
        document: "SensorManager.getOrientation, and SensorEvent",
        signs: &[Names("*azimuth* *pitch* *roll*"), Names("*sin(*")],
        meanings: &[YawPitchRoll(
            "-euler-intrinsic-zxy:1,-euler-intrinsic-zxy:2,euler-intrinsic-zxy:3",
        )],
        ..UNKNOWN
    },
    Source {
        name: "ARCore",
        document: "ARCore Data Logger, README",
        signs: &[Shape { widths: &[8], when: says_created_at, layout: "time,quat-xyzw,x,y,z" }],
        time_unit: Some(Nanoseconds),
        up: Some(Up::Y),
        ..UNKNOWN
    },
    Source {
        name: "ARKit",
        document: "ARKit Data Logger, README",
        signs: &[Shape { widths: &[13], when: says_created_at, layout: "time,kitti" }],
        time_unit: Some(Nanoseconds),
        up: Some(Up::Y),
        ..UNKNOWN
    },
    Source {
        name: "Stray Scanner",
        document: "OdometryEncoder.swift",
        signs: &[Says(&["timestamp, frame, x, y, z, qx, qy, qz, qw"])],
        up: Some(Up::Y),
        camera_up: Some(Up::NegativeY),
        ..UNKNOWN
    },
    Source {
        name: "Unity",
        document: "Scripting API, Transform.eulerAngles",
        signs: &[
            Names("*localeuler*"),
            Names("*localrotation*"),
            Names("*transform.position*"),
            Names("*eulerangles*x *position*x"),
        ],
        meanings: &[
            Xyz("euler-unity"),
            YawPitchRoll("euler-unity:2,euler-unity:1,euler-unity:3"),
            Numbered("quat-xyzw"),
        ],
        up: Some(Up::Y),
        left_handed: Some("unity"),
        ..UNKNOWN
    },
    Source {
        name: "Unreal",
        document: "API reference, TRotator",
        signs: &[
            Says(&["P=", " Y=", " R="]),
            Says(&["(Pitch=", ",Yaw=", ",Roll="]),
            Names("*rotator*"),
            Names("*location*x *pitch"),
        ],
        meanings: &[YawPitchRoll("euler-unreal:2,euler-unreal:1,euler-unreal:3")],
        angle_unit: Some(Degrees),
        left_handed: Some("unreal"),
        ..UNKNOWN
    },
    Source {
        name: "Xsens and Movella",
        document: "the MTw and DOT user manuals",
        signs: &[
            Names("packetcounter"),
            Names("sampletimefine"),
            Names("quat_q0"),
            Says(&["Xsens Technologies"]),
            Says(&["Movella"]),
        ],
        meanings: &[Xyz("euler-extrinsic-xyz"), Numbered("quat-wxyz")],
        angle_unit: Some(Degrees),
        ..UNKNOWN
    },
    Source {
        name: "WitMotion",
        document: "the sensors' manuals, Z-Y-X",
        signs: &[
            Names("anglex* asx*"),
            Names("anglex(°)"),
            Names("anglex(deg) wx*"),
            Names("角度x*"),
        ],
        meanings: &[Xyz("euler-extrinsic-xyz")],
        angle_unit: Some(Degrees),
        ..UNKNOWN
    },
    Source {
        name: "x-IMU",
        document: "its angles and matrix of the same recording",
        signs: &[Names("packetnumber element1 element4")],
        inverse: Inverse::Rotation,
        ..UNKNOWN
    },
    Source {
        name: "NGIMU",
        document: "NgimuApi, Quaternion.cs",
        signs: &[Says(&["Time (s),W,X,Y,Z"])],
        caution: Some(
            "If this is from an x-io NGIMU, which writes this header, it holds the inverse and needs --invert",
        ),
        ..UNKNOWN
    },
    Source {
        name: "OptiTrack Motive",
        document: "Data Export: CSV",
        signs: &[Says(&["Format Version", "Rotation Type"])],
        meanings: &[XyzInOrderAfter("Rotation Type")],
        angle_unit: Some(Degrees),
        up: Some(Up::Y),
        ..UNKNOWN
    },
    Source {
        name: "Qualisys",
        document: "QTM manual, Rotation angles in QTM",
        signs: &[Says(&["NO_OF_BODIES"]), Says(&["BODY_NAMES"]), Names("residual rot[0]")],
        meanings: &[
            Numbered(BY_COLUMNS),
            YawPitchRoll("euler-intrinsic-xyz:3,euler-intrinsic-xyz:2,euler-intrinsic-xyz:1"),
        ],
        angle_unit: Some(Degrees),
        ..UNKNOWN
    },
    Source {
        name: "Vicon",
        document: "the Vicon_CSV importer's README",
        signs: &[Names("subframe* *rx*")],
        meanings: &[XyzInOrderAfter("Euler"), Xyz("rotvec")],
        ..UNKNOWN
    },
    Source {
        name: "OpenSim",
        document: "OpenSense, IMUPlacer.h",
        signs: &[Says(&["endheader", "DataType=Quaternion"])],
        meanings: &[Numbered("quat-wxyz")],
        time_unit: Some(Seconds),
        ..UNKNOWN
    },
    Source {
        name: "OpenFace",
        document: "its wiki, Output Format",
        signs: &[Names("confidence pose_tx pose_rx")],
        meanings: &[Xyz("euler-intrinsic-xyz")],
        angle_unit: Some(Radians),
        up: Some(Up::NegativeY),
        ..UNKNOWN
    },
    Source {
        name: "COLMAP",
        document: "Output Format, images.txt",
        signs: &[Names("image_id qw tx camera_id")],
        up: Some(Up::NegativeY),
        inverse: Inverse::Pose,
        ..UNKNOWN
    },
    Source {
        name: "nerfstudio",
        document: "Data conventions, transforms.json",
        signs: &[Names("transform_matrix.0.0")],
        camera_up: Some(Up::Y),
        ..UNKNOWN
    },
    Source {
        name: "g2o",
        document: "types/slam3d, vertex_se3.cpp",
        signs: &[Says(&["VERTEX_SE"])],
        ..UNKNOWN
    },
    Source {
        name: "EuRoC",
        document: "evo, file_interface.py",
        signs: &[
            Shape { widths: &[17], when: has_epoch_nanoseconds, layout: "euroc" },
            Shape {
                widths: &[8],
                when: |it| (has_epoch_nanoseconds(it) && it.separator == b',') || spells_wxyz(it),
                layout: "euroc",
            },
        ],
        ..UNKNOWN
    },
    Source {
        name: "VINS-Mono",
        document: "visualization.cpp, pubOdometry",
        signs: &[Shape {
            widths: &[11],
            when: |it| has_epoch_nanoseconds(it) && it.separator == b',',
            layout: "euroc",
        }],
        ..UNKNOWN
    },
    Source {
        name: "TUM",
        document: "evo, file_interface.py",
        signs: &[Shape { widths: &[8], when: |_| true, layout: "tum" }],
        ..UNKNOWN
    },
    Source {
        name: "OpenGL",
        document: "storage by columns, as in three.js's Matrix4",
        signs: &[Shape {
            widths: &[16],
            when: has_translation_last,
            layout: "matrix:1,matrix:4,matrix:7,_,matrix:2,matrix:5,matrix:8,_,matrix:3,matrix:6,matrix:9,_,x,y,z",
        }],
        up: Some(Up::Y),
        ..UNKNOWN
    },
    Source {
        name: "KITTI",
        document: "evo, file_interface.py",
        signs: &[
            Shape { widths: &[12, 16], when: |_| true, layout: "kitti" },
            Shape { widths: &[13], when: counts_frames, layout: "counter,kitti" },
            Shape { widths: &[13, 17], when: |it| !has_translation_last(it), layout: "time,kitti" },
        ],
        numbers_frames: true,
        up: Some(Up::NegativeY),
        ..UNKNOWN
    },
];

/// Whether the first column goes up by one for longer than keys that were typed a second apart would.
fn counts_frames(survey: &Survey<'_>) -> bool {
    survey.numbers(0).filter(|it| it.fract() == 0.0).count() >= 100
        && survey.usual_step(0) == Some(1.0)
}

/// Whole seconds, nanoseconds, and so many cells of text.
fn has_ros_header(survey: &Survey<'_>, frames: usize) -> bool {
    let is_whole = |column: usize| survey.numbers(column).all(|number| number.fract() == 0.0);
    let first_number = (2..survey.width).find(|&column| survey.numbers(column).next().is_some());
    is_whole(0)
        && is_whole(1)
        && survey.numbers(1).all(|it| it < 1e9)
        && first_number == Some(2 + frames)
}

fn has_one_frame(survey: &Survey<'_>) -> bool {
    has_ros_header(survey, 1)
}

fn has_two_frames(survey: &Survey<'_>) -> bool {
    has_ros_header(survey, 2)
}

/// Others use these names too, but then mostly with degrees.
fn has_apples_names(survey: &Survey<'_>) -> bool {
    let has =
        |words: &[&str]| survey.names.iter().any(|name| words.iter().all(|word| name.has(&[word])));
    let is_named = survey.header.iter().any(|name| name == "attitude.roll")
        || has(&["attitude", "roll"]) && has(&["gravity"])
        || has(&["roll"])
            && (has(&["user", "acceleration"])
                || has(&["user", "acc"])
                || has(&["rotation", "rate"]));
    let angles =
        (0..survey.names.len()).filter(|&at| survey.names[at].has(&["roll", "pitch", "yaw"]));
    is_named && angles.flat_map(|at| survey.numbers(at)).all(|angle| angle.abs() < 3.15)
}

fn says_created_at(survey: &Survey<'_>) -> bool {
    survey.preamble.starts_with("# Created at")
}

fn has_epoch_nanoseconds(survey: &Survey<'_>) -> bool {
    survey.cells(0).all(|cell| cell.len() >= 18 && !cell.contains(['.', ',']))
}

/// As `# time position(x y z) quaternion(w x y z)` does.
fn spells_wxyz(survey: &Survey<'_>) -> bool {
    let letters =
        survey.preamble.to_lowercase().replace(|c: char| !c.is_alphabetic() || c == 'q', "");
    letters.contains("wxyz")
}

/// Whether the last sixteen columns are a matrix whose fourth row, and not its fourth column, moves it.
fn has_translation_last(survey: &Survey<'_>) -> bool {
    let Some(first) = survey.width.checked_sub(16) else { return false };
    let is_zero = |entries: [usize; 3]| {
        entries.iter().flat_map(|entry| survey.numbers(first + entry)).all(|it| it == 0.0)
    };
    is_zero([3, 7, 11]) && !is_zero([12, 13, 14])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_lists_every_source_with_its_document() {
        let manual = include_str!("../../../docs/reference/logs.md");
        for source in super::SOURCES {
            let row = manual.lines().find(|row| row.starts_with(&format!("| {} |", source.name)));
            assert!(row.is_some_and(|row| row.contains(source.document)), "{}", source.name);
        }
    }
}
