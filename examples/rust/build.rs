// protox reads the proto files, so protoc need not be installed.
fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=../../proto");
    let files = protox::compile(["idem/v1/uri.proto"], ["../../proto"])?;
    Ok(tonic_prost_build::configure().build_server(false).compile_fds(files)?)
}
