//! From Arrow's arrays to columns.

use arrow_array::cast::AsArray;
use arrow_array::types::*;
use arrow_array::{Array, downcast_integer_array};
use arrow_schema::{DataType, TimeUnit};

use crate::input::table::typed::Column;

const MICROSECONDS_PER_DAY: i64 = 86_400_000_000;
/// A half float has no more significant digits.
const HALF_DIGITS: usize = 5;

/// `None` for a type that has no cells, such as that of a column of nulls.
pub fn column_of(array: &dyn Array) -> Option<Column> {
    Some(match *array.data_type() {
        // One field was asked for.
        DataType::Struct(_) => return column_of(array.as_struct().columns().first()?),
        DataType::List(_) => {
            Column::of_bytes(array.as_list::<i32>().iter().map(|lines| as_wkb(lines.as_deref())))
        }
        DataType::Boolean => Column::Truth(array.as_boolean().iter().collect()),
        DataType::Utf8 => {
            Column::Text(array.as_string::<i32>().iter().map(Option::unwrap_or_default).collect())
        }
        DataType::Dictionary(..) => {
            let coded = array.as_dictionary::<Int32Type>();
            let texts = coded.values().as_string::<i32>();
            let null = texts.len() as u32;
            let codes = coded.keys().iter().map(|code| code.map_or(null, |code| null.min(code as u32)));
            Column::Coded(
                codes.collect(),
                texts.iter().chain([None]).map(Option::unwrap_or_default).collect(),
            )
        }
        DataType::Binary => Column::of_bytes(array.as_binary::<i32>().iter().map(Option::unwrap_or_default)),
        DataType::FixedSizeBinary(16) => {
            Column::Text(array.as_fixed_size_binary().iter().map(as_uuid).collect())
        }
        DataType::FixedSizeBinary(_) => {
            Column::of_bytes(array.as_fixed_size_binary().iter().map(Option::unwrap_or_default))
        }
        DataType::Float64 => reals::<Float64Type>(array, |number| number),
        DataType::Float32 => {
            Column::of_floats(array.as_primitive::<Float32Type>().iter().map(|own| own.unwrap_or(f32::NAN)))
        }
        DataType::Float16 => reals::<Float16Type>(array, |half| {
            let rounded =
                (0..HALF_DIGITS).filter_map(|places| format!("{:.places$e}", half.to_f64()).parse().ok());
            let is_same =
                |&number: &f64| <Float16Type as ArrowPrimitiveType>::Native::from_f64(number) == half;
            { rounded }.find(is_same).unwrap_or(half.to_f64())
        }),
        DataType::Decimal32(..) => decimals::<Decimal32Type>(array),
        DataType::Decimal64(..) => decimals::<Decimal64Type>(array),
        DataType::Decimal128(..) => decimals::<Decimal128Type>(array),
        DataType::Decimal256(..) => decimals::<Decimal256Type>(array),
        DataType::Date32 => {
            times::<Date32Type>(array, |days| i64::from(days).saturating_mul(MICROSECONDS_PER_DAY))
        }
        DataType::Timestamp(TimeUnit::Millisecond, _) => {
            times::<TimestampMillisecondType>(array, |ticks| ticks.saturating_mul(1000))
        }
        DataType::Timestamp(TimeUnit::Microsecond, _) => {
            times::<TimestampMicrosecondType>(array, |ticks| ticks)
        }
        DataType::Timestamp(TimeUnit::Nanosecond, _) => {
            times::<TimestampNanosecondType>(array, |ticks| ticks.div_euclid(1000))
        }
        DataType::Time32(TimeUnit::Millisecond) => clocks::<Time32MillisecondType>(array),
        DataType::Time64(TimeUnit::Microsecond) => clocks::<Time64MicrosecondType>(array),
        DataType::Time64(TimeUnit::Nanosecond) => clocks::<Time64NanosecondType>(array),
        _ => downcast_integer_array!(array => wholes(array), _ => return None),
    })
}

/// Numbers past `i64` are ids, and so text.
fn wholes<T: ArrowPrimitiveType>(array: &arrow_array::PrimitiveArray<T>) -> Column
where
    T::Native: TryInto<i64> + ToString,
{
    if array.values().iter().any(|&number| number.try_into().is_err()) {
        return Column::Text(
            array.iter().map(|number| number.map_or(String::new(), |own| own.to_string())).collect(),
        );
    }
    let nulls = array.nulls().filter(|nulls| nulls.null_count() > 0);
    let numbers = array.values().iter().map(|&number| number.try_into().unwrap_or_default());
    Column::Whole(
        numbers.collect(),
        nulls.iter().flat_map(|nulls| nulls.iter()).map(|is_valid| !is_valid).collect(),
    )
}

fn reals<T: ArrowPrimitiveType>(array: &dyn Array, convert: impl Fn(T::Native) -> f64) -> Column {
    Column::Real(array.as_primitive::<T>().iter().map(|number| number.map_or(f64::NAN, &convert)).collect())
}

fn times<T: ArrowPrimitiveType>(array: &dyn Array, in_microseconds: impl Fn(T::Native) -> i64) -> Column {
    Column::Time(
        array.as_primitive::<T>().iter().map(|time| time.map_or(i64::MIN, &in_microseconds)).collect(),
        None,
    )
}

fn clocks<T: ArrowTemporalType>(array: &dyn Array) -> Column
where
    i64: From<T::Native>,
{
    let array = array.as_primitive::<T>();
    let time = |row| array.value_as_time(row).filter(|_| array.is_valid(row));
    Column::Text(
        (0..array.len()).map(|row| time(row).map_or(String::new(), |time| time.to_string())).collect(),
    )
}

/// One without places may be an id of more digits than a float holds.
fn decimals<T: DecimalType>(array: &dyn Array) -> Column {
    let array = array.as_primitive::<T>();
    let digits = (0..array.len())
        .map(|row| if array.is_valid(row) { array.value_as_string(row) } else { String::new() });
    match array.scale() {
        0 => Column::Text(digits.collect()),
        _ => Column::Real(digits.map(|digits| digits.parse().unwrap_or(f64::NAN)).collect()),
    }
}

fn as_uuid(bytes: Option<&[u8]>) -> String {
    let byte = |(at, byte): (usize, &u8)| {
        format!("{}{byte:02x}", if [4, 6, 8, 10].contains(&at) { "-" } else { "" })
    };
    bytes.unwrap_or_default().iter().enumerate().map(byte).collect()
}

/// GeoArrow's list of points, or list of such lists, as well-known binary.
fn as_wkb(list: Option<&dyn Array>) -> Vec<u8> {
    let Some(list) = list else { return Vec::new() };
    let header = |kind: u32| [&[1][..], &kind.to_le_bytes(), &(list.len() as u32).to_le_bytes()].concat();
    if let Some(lines) = list.as_list_opt::<i32>() {
        return header(5).into_iter().chain(lines.iter().flat_map(|line| as_wkb(line.as_deref()))).collect();
    }
    let axis = |at: usize| {
        Some(list.as_struct_opt()?.columns().get(at)?.as_primitive_opt::<Float64Type>()?.values())
    };
    let points = axis(0).zip(axis(1)).into_iter().flat_map(|(x, y)| x.iter().zip(y));
    header(2).into_iter().chain(points.flat_map(|(x, y)| [x, y]).flat_map(|at| at.to_le_bytes())).collect()
}
