//! A CDB file's types, such as `{12}DA2d,DG,SI:S`: twelve bytes of an array of pointers to `int`.

use std::sync::Arc;

use crate::formats::source_map::c::{Kind, Member, Type};

const POINTER_SIZE: u16 = 2;
/// Far more than any declaration has.
const MOST_LINKS: usize = 16;

pub(super) fn parse(text: &str, module: &str) -> Option<Type> {
    let (size, rest) = text.strip_prefix('{')?.split_once('}')?;
    let (chain, sign) = rest.rsplit_once(':')?;
    let links: Vec<&str> = chain.split(',').collect();
    let size = u16::try_from(size.parse::<u32>().ok()?).unwrap_or(u16::MAX);
    (links.len() <= MOST_LINKS).then(|| build(&links, Some(size), sign == "S", module))?
}

/// The size is known until a pointer has been followed. Only it tells a `long long` from an `int`.
fn build(links: &[&str], size: Option<u16>, signed: bool, module: &str) -> Option<Type> {
    let (&link, rest) = links.split_first()?;
    let (usual, kind) = match link.split_at_checked(2).unwrap_or((link, "")) {
        ("DA", count) => {
            let count: u32 = count.trim_end_matches('d').parse().ok()?;
            let count = u16::try_from(count).unwrap_or(u16::MAX);
            let each = size.and_then(|size| size.checked_div(count));
            (0, Kind::Array(Arc::new(build(rest, each, signed, module)?), count))
        }
        ("DF", _) => (0, Kind::Function),
        _ if link.starts_with('D') => {
            (POINTER_SIZE, Kind::Pointer(Arc::new(build(rest, None, signed, module)?)))
        }
        ("SC", _) => (1, Kind::Integer { signed }),
        ("SI" | "SS", _) => (2, Kind::Integer { signed }),
        ("SL", _) => (4, Kind::Integer { signed }),
        ("SF", _) => (4, Kind::Float),
        ("ST", tag) => (0, Kind::Struct(format!("{module}${tag}"))),
        ("SB", field) => {
            let (shift, width) = field.split_once('$')?;
            let shift = shift.parse().ok().filter(|&shift| shift < 8)?;
            let width = width.parse().ok().filter(|&width| width <= 64)?;
            (u16::from(shift + width).div_ceil(8), Kind::Bits { shift, width, signed })
        }
        ("" | "SX", _) => (1, Kind::Bool),
        _ => (0, Kind::Void),
    };
    Some(Type { size: size.unwrap_or(usual), kind })
}

/// From a list of the likes of `({1}S:S$y$0_0$0({2}SI:U),Z,0,0)`, which begin with an offset.
pub(super) fn members(list: &str, module: &str) -> Option<Vec<Member>> {
    let pieces: Vec<&str> = list.split("({").skip(1).collect();
    let member = |pair: &[&str]| {
        let (offset, name) = pair[0].split_once("}S:S$")?;
        let of = parse(&format!("{{{}", pair.get(1)?.split_once("),")?.0), module)?;
        Some(Member { name: name.split('$').next()?.into(), offset: offset.parse().ok()?, of })
    };
    pieces.chunks(2).map(member).collect()
}
