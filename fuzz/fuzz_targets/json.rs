#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| liveviz_fuzz::read(bytes, liveviz::Language::Json));
