//! Hands pictures to the frontend, in a shape and a pixel format that it has been told of.

use libretro_rs::sys::retro_game_geometry;

use super::ffi::Frontend;
use crate::machine::MODELS;
use crate::output::Picture;
use crate::overlay::Canvas;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Shape {
    width: usize,
    height: usize,
    aspect_ratio: f32,
}

impl Shape {
    pub fn of(picture: &Picture) -> Self {
        Self { width: picture.width, height: picture.height, aspect_ratio: picture.aspect() }
    }
}

#[derive(Default)]
pub struct Screen {
    /// What the frontend was last told.
    shape: Shape,
    /// The picture as 0RGB1555, for a frontend that has only that.
    narrow: Option<Vec<u16>>,
}

impl Screen {
    pub fn agree_on_pixels(&mut self, frontend: &Frontend) {
        self.narrow = (!frontend.accepts_xrgb8888()).then(Vec::new);
    }

    /// The geometry to tell the frontend of. Its greatest size never changes.
    pub fn announce(&mut self, shape: Shape) -> retro_game_geometry {
        self.shape = shape;
        let page = (Canvas::WIDEST, Canvas::PAGE_SIZE.1);
        let sizes = MODELS.iter().map(|model| model.largest_picture);
        let largest = sizes.fold(page, |most, size| (most.0.max(size.0), most.1.max(size.1)));
        retro_game_geometry {
            base_width: shape.width as u32,
            base_height: shape.height as u32,
            max_width: largest.0 as u32,
            max_height: largest.1 as u32,
            aspect_ratio: shape.aspect_ratio,
        }
    }

    /// `shape` is that of the machine's own picture, which an overlay may have widened.
    pub fn show(&mut self, frontend: &Frontend, picture: &Picture, shape: Shape) {
        if shape != self.shape {
            frontend.set_geometry(self.announce(shape));
        }
        let Picture { pixels, pitch, width, height, .. } = *picture;
        let Some(narrow) = &mut self.narrow else {
            return frontend.show(pixels, width, height, pitch);
        };
        let cut =
            |pixel: &u32| (pixel >> 9 & 0x7C00 | pixel >> 6 & 0x3E0 | pixel >> 3 & 0x1F) as u16;
        narrow.clear();
        for row in pixels.chunks(pitch).take(height) {
            narrow.extend(row[..width].iter().map(cut));
        }
        frontend.show(narrow, width, height, width);
    }
}
