//! Finds the best graphics adapter that works.

use anyhow::{Result, anyhow};
use wgpu::{AdapterInfo, Backends, DeviceType, InstanceDescriptor};

use self::Kind::{Any, Hardware, Software};
use crate::app::render::Gpu;

const NO_ADAPTER_REMEDY: &str = "Install your graphics card's driver, or a software one. On Debian or \
    Ubuntu: sudo apt-get install mesa-vulkan-drivers libvulkan1";

impl Gpu {
    pub fn headless() -> Result<Self> {
        // Starting OpenGL takes longer than software Vulkan needs for one picture.
        let order = [(Backends::PRIMARY, Any), (Backends::GL, Any)];
        first_that_works(order, InstanceDescriptor::new_without_display_handle_from_env, &[], Ok)
    }

    /// Tries each adapter but those that have `failed`, best first, until `accept` takes one.
    pub fn find<T>(
        descriptor: impl Fn() -> InstanceDescriptor,
        failed: &[AdapterInfo],
        accept: impl Fn(Self) -> Result<T>,
    ) -> Result<T> {
        // A real card through OpenGL beats software Vulkan.
        let order = [
            (Backends::PRIMARY, Hardware),
            (Backends::GL, Hardware),
            (Backends::PRIMARY, Software),
            (Backends::GL, Software),
        ];
        first_that_works(order, descriptor, failed, accept)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Hardware,
    Software,
    Any,
}

fn first_that_works<T>(
    order: impl IntoIterator<Item = (Backends, Kind)>,
    descriptor: impl Fn() -> InstanceDescriptor,
    failed: &[AdapterInfo],
    accept: impl Fn(Gpu) -> Result<T>,
) -> Result<T> {
    let mut causes = Vec::new();
    for (backends, wanted) in order {
        // `WGPU_BACKEND` can narrow the choice further.
        let mut descriptor = descriptor();
        descriptor.backends &= backends;
        let instance = wgpu::Instance::new(descriptor);
        let mut adapters = pollster::block_on(instance.enumerate_adapters(backends));
        adapters.sort_by_key(|adapter| adapter.get_info().device_type == DeviceType::Cpu);
        for adapter in adapters {
            let info = adapter.get_info();
            let kind = if info.device_type == DeviceType::Cpu { Software } else { Hardware };
            if ![kind, Any].contains(&wanted) || failed.contains(&info) {
                continue;
            }
            log::info!("trying {} through {}", info.name, info.backend);
            match pollster::block_on(Gpu::open(instance.clone(), adapter, || ())).and_then(&accept)
            {
                Ok(accepted) => return Ok(accepted),
                Err(cause) => {
                    causes.push(format!("{} through {}: {cause}", info.name, info.backend))
                }
            }
        }
    }
    let causes = if causes.is_empty() { "none was found".to_owned() } else { causes.join("; ") };
    Err(anyhow!("no graphics adapter works ({causes}).\n{NO_ADAPTER_REMEDY}"))
}
