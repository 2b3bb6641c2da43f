//! What the table of options expands to.

/// For each section a struct, and for each row a field, a [`Setting`](super::Setting), an entry of
/// `OPTIONS` and a method of the builder.
macro_rules! options {
    ($(
        #[doc = $about:literal]
        $section:ident: $Section:ident {$(#[doc = $why:literal] $own:ident: $Own:ty,)* $(
            [$heading:literal]
            $(
                #[doc = $help:literal]
                $SETTING:ident $name:literal $field:ident:
                $Kind:ident $(<$Choice:ident>)? $($value_name:literal)?, $jobs:expr
                $(, not [$($not:ident),*])? $(, needs [$($needs:ident),*])?;
            )*
        )*}
    )*) => {
        use super::declare::{builder, field};
        use super::values::{Choice, Value};
        use super::{OptionInfo, Options, Setting, ValueKind};

        $($($(pub(crate) const $SETTING: Setting = Setting { name: $name };)*)*)*

        /// Every option of every job, in the order of the command's help.
        pub static OPTIONS: &[OptionInfo] = &[$($($(OptionInfo {
            name: $name,
            help: $help.trim_ascii(),
            heading: $heading,
            kind: ValueKind::$Kind,
            value_name: concat!($($value_name)?),
            choices: [$($Choice::WORDS,)? &[]][0],
            jobs: $jobs,
            conflicts: &[$($($not.name),*)?],
            needs: &[$($($needs.name),*)?],
        },)*)*)*];

        $(
            #[doc = $about]
            #[derive(Clone, Debug, Default, PartialEq)]
            pub(crate) struct $Section {
                $(#[doc = $why] pub $own: $Own,)*
                $($(pub $field: field!($Kind $($Choice)?),)*)*
            }

            impl $Section {
                pub fn values(&self) -> Vec<(Setting, &dyn Value)> {
                    vec![$($(($SETTING, &self.$field),)*)*]
                }

                pub fn values_mut(&mut self) -> Vec<(Setting, &mut dyn Value)> {
                    vec![$($(($SETTING, &mut self.$field),)*)*]
                }
            }
        )*

        /// A method for each option. A value that is refused fails the job that gets it.
        impl Options {
            $($($(builder!($Kind $($Choice)?, #[doc = $help] #[must_use] $field, $SETTING);)*)*)*
        }
    };
}

/// The type of the field that holds a kind of value.
macro_rules! field {
    (Flag) => { bool };
    (Count) => { Option<u64> };
    (Counts) => { Vec<u64> };
    (Size) => { Option<super::Size> };
    (Reserves) => { Option<super::Reserves> };
    (Text) => { Option<String> };
    (Column) => { Option<String> };
    (Numbers) => { Option<String> };
    (Arms) => { Vec<super::Arm> };
    (Conditions) => { Vec<super::Condition> };
    (Priority) => { Option<super::Priority> };
    (Choice $Choice:ident) => { Option<$Choice> };
    (Delimiter) => { Option<u8> };
    (Encoding) => { Option<&'static encoding_rs::Encoding> };
    (Time) => { Option<jiff::Timestamp> };
    (Quotas) => { Option<Vec<super::Quota>> };
    // The file itself is among the options' own.
    (File) => { () };
    ($list_of_texts:ident) => { Vec<String> };
}

/// The builder's method for a kind of value.
macro_rules! builder {
    (Flag, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(self) -> Self {
            self.with($setting, [Vec::new()])
        }
    };
    (Arms, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])*
        pub fn $field(self, arms: impl IntoIterator<Item = (impl ToString, impl ToString)>) -> Self {
            let parts = arms.into_iter().map(|(name, share)| vec![name.to_string(), share.to_string()]);
            self.with($setting, parts)
        }
    };
    (Priority, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(self, column: impl ToString, order: &[&str]) -> Self {
            let order = order.iter().map(ToString::to_string);
            self.with($setting, [[column.to_string()].into_iter().chain(order).collect()])
        }
    };
    (Conditions, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(self, condition: &str) -> Self {
            let items = ValueKind::Conditions.items(condition).into_iter();
            self.with($setting, items.map(|parts| parts.into_iter().map(String::from).collect()))
        }
    };
    (Count, $($rest:tt)*) => { builder!(one u64, $($rest)*); };
    (Size, $($rest:tt)*) => { builder!(into super::Size, $($rest)*); };
    (Reserves, $($rest:tt)*) => { builder!(into super::Reserves, $($rest)*); };
    (Choice $Choice:ident, $($rest:tt)*) => { builder!(one $Choice, $($rest)*); };
    (Counts, $($rest:tt)*) => { builder!(many u64, $($rest)*); };
    (Columns, $($rest:tt)*) => { builder!(many impl ToString, $($rest)*); };
    (Names, $($rest:tt)*) => { builder!(many impl ToString, $($rest)*); };
    (Texts, $($rest:tt)*) => { builder!(many impl ToString, $($rest)*); };
    (Shares, $($rest:tt)*) => { builder!(many impl ToString, $($rest)*); };
    (File, $($rest:tt)*) => { builder!(file crate::File, $($rest)*); };
    (Quotas, $($rest:tt)*) => { builder!(file crate::File, $($rest)*); };
    (Exclusions, $($rest:tt)*) => { builder!(file crate::File, $($rest)*); };
    ($text:ident, $($rest:tt)*) => { builder!(one impl ToString, $($rest)*); };

    (one $Type:ty, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(self, value: $Type) -> Self {
            self.with($setting, [vec![value.to_string()]])
        }
    };
    (into $Type:ty, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(self, value: impl Into<$Type>) -> Self {
            self.with($setting, [vec![value.into().to_string()]])
        }
    };
    (many $Type:ty, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(self, values: impl IntoIterator<Item = $Type>) -> Self {
            self.with($setting, values.into_iter().map(|value| vec![value.to_string()]))
        }
    };
    (file $Type:ty, $(#[$meta:meta])* $field:ident, $setting:ident) => {
        $(#[$meta])* pub fn $field(mut self, file: $Type) -> Self {
            self.keep_file($setting, file);
            self
        }
    };
}

/// An enum for an option that takes one of a few words.
macro_rules! choice {
    (#[doc = $about:literal] $Choice:ident {$(#[doc = $doc:literal] $Variant:ident = $word:literal,)*}) => {
        #[doc = $about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
        #[non_exhaustive]
        pub enum $Choice {
            $(#[doc = $doc] #[serde(rename = $word)] $Variant,)*
        }

        impl $crate::options::Choice for $Choice {
            const WORDS: &[&str] = &[$($word),*];
            const VALUES: &[Self] = &[$(Self::$Variant),*];
        }

        impl std::fmt::Display for $Choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(<Self as $crate::options::Choice>::WORDS[*self as usize])
            }
        }
    };
}

pub(crate) use choice;
pub(super) use {builder, field, options};
