//! Calls Idem from Rust: `cargo run -- http://127.0.0.1:4336`.

mod idem {
    tonic::include_proto!("idem.v1");
}

use idem::{RegisterUrisRequest, uri_service_client::UriServiceClient};

fn request(uris: &[&str]) -> RegisterUrisRequest {
    RegisterUrisRequest { uris: uris.iter().map(|uri| uri.to_string()).collect(), ..Default::default() }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::args().nth(1).ok_or("give the server's URL")?;
    let mut client = UriServiceClient::connect(url).await?;

    let response = client.register_uris(request(&["https://example.org/a", "https://example.org/b"])).await?;
    println!("{:?}", response.into_inner().ids);

    let batches = tokio_stream::iter([request(&["https://example.org/b"]), request(&["https://example.org/c"])]);
    let mut responses = client.stream_register_uris(batches).await?.into_inner();
    while let Some(response) = responses.message().await? {
        println!("{:?}", response.ids);
    }
    Ok(())
}
