//! A lazy field goes through serde as the value that it stands for.

use crate::support::hex;
use byteloom::{Auto, Lazy, LazyTable, Schema};
use serde::{Deserialize, Serialize};

#[derive(Debug, Schema, Serialize, Deserialize)]
#[schema(big)]
struct File<'a> {
    #[schema(prefix = u8)]
    flags: LazyTable<'a, bool>,
    #[schema(size_of = point)]
    #[serde(skip)]
    size: Auto<u8>,
    point: Lazy<'a, (u8, u16)>,
}

#[test]
fn an_unread_field_is_serialised_as_its_value_and_comes_back_editable() {
    let bytes = hex("02 01 00  03 07 01 02");
    let json = serde_json::to_string(&File::from_bytes(&bytes).unwrap()).unwrap();
    assert_eq!(json, r#"{"flags":[true,false],"point":[7,258]}"#);

    let mut file: File<'_> = serde_json::from_str(&json).unwrap();
    assert_eq!(file.to_bytes().unwrap(), bytes);
    file.flags.to_mut().unwrap().push(true);
    assert_eq!(serde_json::to_value(&file).unwrap()["flags"], serde_json::json!([true, false, true]));
}

#[test]
fn damage_in_an_unread_field_fails_serialising_and_is_named() {
    for (words, path) in [("02 01 05  03 07 01 02", "File.flags[1] at 0x2"), ("00  02 07 01", "File.point")] {
        let bytes = hex(words);
        let message = serde_json::to_string(&File::from_bytes(&bytes).unwrap()).unwrap_err().to_string();
        assert!(message.starts_with(path), "{message}");
    }
}
