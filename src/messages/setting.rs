//! The options that messages refer to.

macro_rules! settings {
    ($($setting:ident $field:literal)*) => {
        /// A field of [`LoadOptions`](crate::LoadOptions) or [`Options`](crate::Options), as a message refers to it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = concat!("The option `", $field, "`.")] $setting,)*
        }

        impl Setting {
            /// The name of the field.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$setting => $field,)*
                }
            }
        }
    };
}

settings! {
    Format "format"
    Encoding "encoding"
    Columns "columns"
    Header "header"
    TwoMode "two_mode"
    Filters "filters"
    Weight "weight"
    Labels "labels"
    MinWeight "min_weight"
    Density "density"
    Repeats "repeats"
    Layer "layer"
    Snap "snap"
    Oneway "oneway"
    Directed "directed"
    Weighted "weighted"
    InvertWeights "invert_weights"
    Angular "angular"
    Group "group"
    Radius "radius"
    Sources "sources"
    Targets "targets"
    VertexWeight "vertex_weight"
    SourceWeight "source_weight"
    TargetWeight "target_weight"
    Demand "demand"
    Endpoints "endpoints"
    Reverse "reverse"
    Approx "approx"
    Within "within"
    TimeLimit "time_limit"
    Checkpoint "checkpoint"
    Kernel "kernel"
}
