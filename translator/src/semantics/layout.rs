//! Lays out COMMON blocks and equivalenced variables in the target's bytes.

use std::collections::HashMap;

use super::context::{Context, Lowered};
use super::fold::Bindings;
use super::symbols::STORAGE_LIMIT;
use crate::ir::{Home, Place, Type, VarId};
use crate::syntax::ast::{self, StatementKind};

/// Variables whose places are fixed against each other.
#[derive(Default)]
struct Area {
    block: Option<String>,
    members: Vec<VarId>,
    /// Where the next member of a COMMON block goes.
    end: u64,
}

#[derive(Default)]
struct Layout {
    areas: Vec<Area>,
    /// The area of each variable and its offset, which may be negative until the end.
    positions: HashMap<VarId, (usize, i64)>,
}

impl Layout {
    fn position(&mut self, var: VarId) -> (usize, i64) {
        *self.positions.entry(var).or_insert_with(|| {
            self.areas.push(Area {
                members: vec![var],
                ..Area::default()
            });
            (self.areas.len() - 1, 0)
        })
    }

    /// Moves the members of one area into another, `shift` bytes on.
    fn merge(&mut self, from: usize, into: usize, shift: i64) {
        for var in std::mem::take(&mut self.areas[from].members) {
            let (_, offset) = self.position(var);
            self.positions.insert(var, (into, offset + shift));
            self.areas[into].members.push(var);
        }
    }
}

impl Context<'_> {
    pub(super) fn lay_out_storage(&mut self) {
        let statements = &self.unit.statements;
        let sets = statements
            .iter()
            .flat_map(|statement| match &statement.kind {
                StatementKind::Equivalence(sets) => &sets[..],
                _ => &[],
            });
        let groups = statements
            .iter()
            .flat_map(|statement| match &statement.kind {
                StatementKind::Common(groups) => &groups[..],
                _ => &[],
            });
        if self.rules.characters_fill_words {
            for member in sets.clone().flat_map(|set| &set.members) {
                self.attempt(member.span, |cx| cx.pad_elements(&member.name));
            }
        }
        let mut layout = Layout::default();
        for group in groups {
            let block = group.block.as_ref().map_or("", |name| &name.text);
            if let Some(name) = &group.block
                && self.rules.permanent_common
                && block.contains('$')
            {
                let message =
                    format!("COMMON /{block}/ was a permanent file, but here lasts for one run");
                self.at(name.span, |cx| cx.warn(message));
            }
            for member in &group.members {
                let name = &member.name;
                self.attempt(name.span, |cx| cx.add_to_common(&mut layout, block, name));
            }
        }
        for set in sets {
            self.attempt(set.span, |cx| cx.equivalence(&mut layout, set));
        }
        let areas = layout.areas.iter().filter(|area| !area.members.is_empty());
        let mut group = 0;
        for area in areas {
            self.settle_area(&layout, area, group);
            group += u32::from(area.block.is_none());
        }
    }

    /// Makes the padding after each element of a character array part of the element.
    fn pad_elements(&mut self, name: &ast::Name) -> Lowered<()> {
        let var = self.variable(name)?;
        let word = self.machine.integer.size() as u32;
        let variable = &mut self.routine.variables[var.index()];
        if let Type::Character(Some(length)) = variable.ty
            && variable.is_array()
            && length % word != 0
        {
            variable.ty = Type::Character(Some(length.next_multiple_of(word)));
            self.symbols.padded.insert(var, length);
        }
        Ok(())
    }

    /// A variable that may be given a place.
    fn local(&mut self, name: &ast::Name, statement: &str) -> Lowered<VarId> {
        let var = self.variable(name)?;
        self.note_shared(var);
        let what = match self.routine.variable(var).home {
            Home::Dummy(_) => "a dummy argument",
            Home::Automatic => "the function's result",
            _ => return Ok(var),
        };
        self.fail(format!(
            "`{}` is {what}, so it cannot be in {statement}",
            name.text
        ))
    }

    fn add_to_common(&mut self, layout: &mut Layout, block: &str, name: &ast::Name) -> Lowered<()> {
        let var = self.local(name, "COMMON")?;
        if layout.positions.contains_key(&var) {
            return self.fail(format!("`{}` is already in COMMON", name.text));
        }
        let is_wanted = |area: &Area| area.block.as_deref() == Some(block);
        let index = layout.areas.iter().position(is_wanted).unwrap_or_else(|| {
            layout.areas.push(Area {
                block: Some(block.into()),
                ..Area::default()
            });
            layout.areas.len() - 1
        });
        let ty = self.routine.variable(var).ty;
        let mut element = ty.size().unwrap_or(1);
        let alignment = match ty {
            Type::Character(_) if self.rules.characters_fill_words => {
                let word = self.machine.integer.size() as u64;
                element = element.next_multiple_of(word);
                word
            }
            _ if !self.rules.pads_common || ty.is_character() || ty.is_record() => 1,
            Type::Complex(_) if !self.rules.aligns_whole_complex => element / 2,
            _ => element,
        };
        let area = &mut layout.areas[index];
        let offset = area.end.next_multiple_of(alignment);
        let count = self.routine.element_count(var).unwrap_or(0);
        area.end = offset + count.saturating_mul(element).min(STORAGE_LIMIT);
        area.members.push(var);
        layout.positions.insert(var, (index, offset as i64));
        Ok(())
    }

    fn equivalence(&mut self, layout: &mut Layout, set: &ast::EquivalenceSet) -> Lowered<()> {
        let mut anchor = None;
        for member in &set.members {
            let (var, within) = self.at(member.span, |cx| cx.equivalenced(member))?;
            let (first, first_within) = *anchor.get_or_insert((var, within));
            self.note_overlay(first, var);
            let (first_area, first_offset) = layout.position(first);
            let (area, offset) = layout.position(var);
            let shift = first_offset + first_within - (offset + within);
            let [first_block, block] = [first_area, area].map(|at| &layout.areas[at].block);
            if area == first_area {
                if shift != 0 {
                    let name = &member.name.text;
                    return self.fail(match block {
                        Some(block) => format!("this would move `{name}` within COMMON /{block}/"),
                        None => format!("this would put `{name}` in two places"),
                    });
                }
            } else if let (Some(first), Some(second)) = (first_block, block) {
                return self.fail(format!("this ties COMMON /{first}/ to COMMON /{second}/"));
            } else if block.is_some() {
                layout.merge(first_area, area, -shift);
            } else {
                layout.merge(area, first_area, shift);
            }
        }
        Ok(())
    }

    /// A member of an EQUIVALENCE set, and the offset in it of the part that is named.
    fn equivalenced(&mut self, member: &ast::Reference) -> Lowered<(VarId, i64)> {
        let var = self.local(&member.name, "EQUIVALENCE")?;
        let (place, _) = self.storage_place(member)?;
        let element = self.element_position(&place, &[])?;
        let first = place.substring.and_then(|part| part.first);
        let first = first.map_or(Some(1), |first| self.integer_value(&first));
        let size = self.routine.variable(var).ty.size().unwrap_or(1) as i64;
        let offset = first.and_then(|first| element.checked_mul(size)?.checked_add(first - 1));
        match offset {
            Some(offset) if offset.unsigned_abs() <= STORAGE_LIMIT => Ok((var, offset)),
            _ => self.fail("this is not a constant position in the variable"),
        }
    }

    /// The position in storage order, from 0, of an element with constant subscripts.
    pub(super) fn element_position(&self, place: &Place, bindings: &Bindings) -> Lowered<i64> {
        let bounds = self.routine.constant_bounds(place.var).unwrap_or_default();
        let (mut position, mut stride) = (0i64, 1i64);
        for (subscript, (lower, upper)) in place.subscripts.iter().zip(bounds) {
            let Some(value) = self.integer_value_with(subscript, bindings) else {
                return self.fail("a subscript here must be constant");
            };
            position = position.saturating_add((value - lower).saturating_mul(stride));
            stride = stride.saturating_mul(upper - lower + 1);
        }
        Ok(position)
    }

    fn settle_area(&mut self, layout: &Layout, area: &Area, group: u32) {
        let offset = |var: &VarId| layout.positions[var].1;
        let start = match area.block {
            Some(_) => 0,
            None if area.members.len() == 1 => return,
            None => area.members.iter().map(offset).min().unwrap_or(0),
        };
        let is_saved =
            |var: &VarId| self.routine.variable(*var).home == Home::Local { saved: true };
        let saved = !self.rules.files_are_segments || area.members.iter().any(is_saved);
        for var in &area.members {
            let size = self.size_of(*var).filter(|size| *size <= STORAGE_LIMIT);
            let variable = self.routine.variable(*var);
            let (name, span) = (&variable.name, variable.span);
            let problem = match (u64::try_from(offset(var) - start), &area.block) {
                (Err(_), block) => format!(
                    "EQUIVALENCE puts `{name}` before the start of COMMON /{}/",
                    block.as_deref().unwrap_or_default()
                ),
                (Ok(offset), _) if offset + size.unwrap_or(0) > STORAGE_LIMIT => {
                    format!("the storage that holds `{name}` is too large: the limit is 2 GiB")
                }
                (Ok(offset), block) => {
                    self.routine.variables[var.index()].home = match block.clone() {
                        Some(block) => Home::Common { block, offset },
                        None => Home::Equivalenced {
                            group,
                            offset,
                            saved,
                        },
                    };
                    continue;
                }
            };
            return self.at(span, |cx| cx.report(cx.error(problem)));
        }
    }
}
