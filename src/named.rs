//! Enums whose variants have names in JavaScript, in links and on the command line.

/// With `as "option"`, the enum also parses, and its errors name that option.
macro_rules! named {
    ($(#[$meta:meta])* $type:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(js, derive(serde::Serialize, tsify::Tsify))]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$doc])*
            #[cfg_attr(js, serde(rename = $name))]
            $variant,)*
        }

        impl $type {
            /// The name in the JavaScript API.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }
    };
    ($(#[$meta:meta])* $type:ident as $option:literal { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }) => {
        named! { $(#[$meta])* $type { $($(#[$doc])* $variant = $name,)* } }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(name: &str) -> $crate::Result<Self> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => {
                        let wanted = format!("one of {}", [$($name),*].join(", "));
                        Err($crate::Error::must_be($option, wanted, $crate::error::quote(name)))
                    }
                }
            }
        }
    };
}

pub(crate) use named;
