//! The same for a Plus, whose colours take two bytes.

use super::{BLOCK, Palette};

/// The first byte of each pen's colour, and then the second.
pub(in crate::video) type WidePalette = [Palette; 2];

type Colours = [[u8; 2]; BLOCK];

/// Gives each pixel of `out` the colour of the same pixel of `pens`. A pen is below 32, or is one
/// from &90 up, which is black.
#[inline]
pub(in crate::video) fn look_up_wide(
    out: &mut [Colours],
    pens: &[[u8; BLOCK]],
    palette: &WidePalette,
) {
    #[cfg(target_arch = "x86_64")]
    if super::avx512::is_present() {
        // SAFETY: the processor has what this needs.
        return unsafe { super::avx512::look_up_wide(out, pens, palette) };
    } else if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(out, pens, palette) };
    }
    #[cfg(target_arch = "wasm32")]
    with_simd128(out, pens, palette);
    #[cfg(not(target_arch = "wasm32"))]
    by_planes(out, pens, palette);
}

/// Looks up each of the two bytes as the older machines' colours are, and weaves them together.
#[cfg(not(target_arch = "wasm32"))]
#[inline(never)]
fn by_planes(out: &mut [Colours], pens: &[[u8; BLOCK]], palette: &WidePalette) {
    for (out, pens) in out.iter_mut().zip(pens) {
        let entries = [pens.map(|pen| pen % 32)];
        let [[first], [second]] = palette.each_ref().map(|plane| {
            let mut bytes = [[0; BLOCK]];
            super::look_up(&mut bytes, &entries, plane);
            bytes
        });
        *out = std::array::from_fn(|x| if pens[x] < 32 { [first[x], second[x]] } else { [0; 2] });
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2(out: &mut [Colours], pens: &[[u8; BLOCK]], palette: &WidePalette) {
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi8, _mm256_adds_epu8, _mm256_or_si256, _mm256_permute2x128_si256,
        _mm256_permute4x64_epi64, _mm256_set1_epi8, _mm256_shuffle_epi8, _mm256_unpackhi_epi8,
        _mm256_unpacklo_epi8,
    };
    use std::mem::transmute;

    // SAFETY: a vector and an array of 32 bytes are the same size, and any bits are valid in each.
    let vector = |bytes: &[u8; BLOCK]| unsafe { transmute::<[u8; BLOCK], __m256i>(*bytes) };
    let halves = |plane| {
        let both = vector(plane);
        (
            _mm256_permute2x128_si256::<0x00>(both, both),
            _mm256_permute2x128_si256::<0x11>(both, both),
        )
    };
    let planes = [halves(&palette[0]), halves(&palette[1])];
    for (out, pens) in out.iter_mut().zip(pens) {
        // Unpacking works within each half of a vector, so the middle quarters change places first.
        let pens = _mm256_permute4x64_epi64::<0b11_01_10_00>(vector(pens));
        let from_low = _mm256_adds_epu8(pens, _mm256_set1_epi8(0x70));
        let from_high = _mm256_add_epi8(pens, _mm256_set1_epi8(-16));
        let look_up = |(low, high)| {
            _mm256_or_si256(
                _mm256_shuffle_epi8(low, from_low),
                _mm256_shuffle_epi8(high, from_high),
            )
        };
        let (first, second) = (look_up(planes[0]), look_up(planes[1]));
        let colours = [_mm256_unpacklo_epi8(first, second), _mm256_unpackhi_epi8(first, second)];
        // SAFETY: as above, for two vectors and 64 bytes.
        *out = unsafe { transmute::<[__m256i; 2], Colours>(colours) };
    }
}

#[cfg(target_arch = "wasm32")]
#[target_feature(enable = "simd128")]
fn with_simd128(out: &mut [Colours], pens: &[[u8; BLOCK]], palette: &WidePalette) {
    use std::arch::wasm32::{u8x16_shuffle, u8x16_splat, u8x16_sub, u8x16_swizzle, v128, v128_or};
    use std::mem::transmute;

    // SAFETY: two vectors and an array of 32 bytes are the same size, and any bits are valid in each.
    let vectors = |bytes: &[u8; BLOCK]| unsafe { transmute::<[u8; BLOCK], [v128; 2]>(*bytes) };
    let planes = [vectors(&palette[0]), vectors(&palette[1])];
    let colours = |pens| {
        // A swizzle has sixteen entries, and gives zero for any other index.
        let upper = u8x16_sub(pens, u8x16_splat(16));
        let bytes =
            |[low, high]: [v128; 2]| v128_or(u8x16_swizzle(low, pens), u8x16_swizzle(high, upper));
        let (a, b) = (bytes(planes[0]), bytes(planes[1]));
        [
            u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(a, b),
            u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(a, b),
        ]
    };
    for (out, pens) in out.iter_mut().zip(pens) {
        let [left, right] = vectors(pens);
        // SAFETY: as above, for four vectors and 64 bytes.
        *out = unsafe { transmute::<[[v128; 2]; 2], Colours>([colours(left), colours(right)]) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_ways_agree_with_plain_indexing() {
        let palette = [7, 11].map(|step| std::array::from_fn(|pen| (pen * step + 3) as u8));
        let pens = [
            std::array::from_fn(|x| x as u8),
            std::array::from_fn(|x| [0xF0, 31 - x as u8][x % 2]),
        ];
        let colour =
            |pen: u8| palette.map(|plane| plane.get(usize::from(pen)).map_or(0, |&byte| byte));
        let mut ways: Vec<fn(&mut [Colours], &[_], &WidePalette)> = Vec::new();
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            ways.push(|out, pens, palette| unsafe { with_avx2(out, pens, palette) });
        }
        ways.push(look_up_wide);
        ways.push(by_planes);
        for look_up in ways {
            let mut out = [[[0; 2]; BLOCK]; 2];
            look_up(&mut out, &pens, &palette);
            assert_eq!(out, pens.map(|pens| pens.map(colour)));
        }
    }
}
