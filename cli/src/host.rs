//! This machine and this build.

use std::fs;

use luxrand::Kernel;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Host {
    pub cpu: String,
    #[serde(deserialize_with = "crate::number::resaved::whole")]
    pub cores: usize,
    /// Those that bear on a kernel's choice or speed.
    pub features: Vec<String>,
    pub kernels: Vec<String>,
    /// Whether scalar 576-bit products run in assembly.
    pub assembly: bool,
    /// Whether an emulator is known to run the instructions.
    pub emulated: bool,
    pub target: String,
    pub compiler: String,
    pub opt_level: String,
    pub luxrand: String,
}

impl Host {
    pub fn detect() -> Self {
        let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let cpu = cpu::model(&cpuinfo).unwrap_or_else(|| format!("unknown {}", std::env::consts::ARCH));
        Self {
            cpu,
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            features: cpu::features().into_iter().map(String::from).collect(),
            kernels: Kernel::available().map(|kernel| kernel.to_string()).collect(),
            assembly: Kernel::available().any(Kernel::uses_assembly),
            emulated: cpu::is_emulated(&cpuinfo),
            target: env!("BUILD_TARGET").into(),
            compiler: env!("BUILD_COMPILER").into(),
            opt_level: env!("BUILD_OPT_LEVEL").into(),
            luxrand: env!("CARGO_PKG_VERSION").into(),
        }
    }

    /// Why timings from this host or build say little about real ones.
    pub fn cautions(&self) -> Vec<String> {
        let emulated =
            self.emulated.then(|| "this is an emulator, whose times say nothing about a real CPU".into());
        let slow = || format!("this build has opt-level {}; time one made with --release", self.opt_level);
        emulated.into_iter().chain((self.opt_level != "3").then(slow)).collect()
    }
}

#[allow(unused_macros)]
macro_rules! detected {
    ($probe:ident: $($feature:tt)*) => {
        [$(($feature, std::arch::$probe!($feature))),*].iter().filter(|f| f.1).map(|f| f.0).collect()
    };
}

#[cfg(target_arch = "x86_64")]
mod cpu {
    use raw_cpuid::{CpuId, Hypervisor};

    /// Clouds give several generations one brand, so the family and model are part of the name.
    pub fn model(_cpuinfo: &str) -> Option<String> {
        let cpuid = CpuId::new();
        let (brand, id) = (cpuid.get_processor_brand_string()?, cpuid.get_feature_info()?);
        Some(format!("{} (family {}, model {})", brand.as_str().trim(), id.family_id(), id.model_id()))
    }

    pub fn features() -> Vec<&'static str> {
        detected!(is_x86_feature_detected: "sse4.2" "pclmulqdq" "avx" "avx2" "fma" "bmi2" "adx" "vpclmulqdq"
            "avx512f" "avx512dq" "avx512bw" "avx512vl" "avx512ifma" "avx512vbmi2")
    }

    /// QEMU's translator signs as a hypervisor of its own; under KVM the signature is KVM's.
    pub fn is_emulated(_cpuinfo: &str) -> bool {
        let cpuid = CpuId::new();
        cpuid.get_hypervisor_info().is_some_and(|found| found.identify() == Hypervisor::QEMU)
            || cpuid.get_processor_brand_string().is_some_and(|brand| {
                ["TCG", "VirtualApple"].iter().any(|emulator| brand.as_str().contains(emulator))
            })
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod cpu {
    fn field<'a>(cpuinfo: &'a str, key: &str) -> Option<&'a str> {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
    }

    pub fn model(cpuinfo: &str) -> Option<String> {
        if cfg!(target_os = "macos") {
            let sysctl =
                std::process::Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output();
            return Some(String::from_utf8(sysctl.ok()?.stdout).ok()?.trim().into());
        }
        match (field(cpuinfo, "CPU implementer"), field(cpuinfo, "CPU part")) {
            (Some(implementer), Some(part)) => Some(format!("Arm implementer {implementer}, part {part}")),
            _ => field(cpuinfo, "model name").map(String::from),
        }
    }

    pub fn features() -> Vec<&'static str> {
        #[cfg(target_arch = "aarch64")]
        return detected!(is_aarch64_feature_detected: "neon" "pmull" "sha3" "sve" "sve2");
        #[cfg(not(target_arch = "aarch64"))]
        Vec::new()
    }

    /// A user-mode emulator shows the x86 host's description, or a core of no implementer.
    pub fn is_emulated(cpuinfo: &str) -> bool {
        let on_x86 = field(cpuinfo, "flags").is_some_and(|flags| flags.contains("sse2"));
        on_x86 && !cfg!(target_arch = "x86") || field(cpuinfo, "CPU implementer") == Some("0x00")
    }
}
