//! What the playground page asks of the library: one request in JSON, and one answer.
//!
//! `playground/page/types.js` has the same types.

mod answer;
mod request;
mod views;

use crate::ir::Error;
use answer::{Answer, Message};
use request::Request;

/// The answer as JSON. If the request fails, the answer says why.
pub fn answer(request: &[u8]) -> String {
    let mut answer = Answer::default();
    let request = serde_json::from_slice::<Request>(request).map_err(|error| Error::new(error.to_string()));
    if let Err(error) = request.and_then(|request| views::fill(&request, &mut answer)) {
        answer.error = Some(Message::of_error(&error, answer.is_reading_dump));
    }
    serde_json::to_string(&answer).expect("an answer is plain data")
}
