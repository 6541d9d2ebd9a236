//! Applies the user's conditions to rows, features or links.

use super::condition::Filter;
use super::grouping::Grouper;
use super::sieve::{Sieve, Sink, Verdicts};
use crate::Diagnostic;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::messages::text::{counted, grouped};

/// Gives the sink each cell of the column with some name.
pub type Feed<'a> = &'a dyn Fn(&str, &mut dyn Sink, &Builder) -> Parsed;

/// Whether each row meets all conditions, and is in a group that is wanted; empty if all are taken. A row is a `noun`.
pub fn select(builder: &mut Builder, noun: &str, feed: Feed) -> Parsed<Vec<bool>> {
    builder.has_applied_filters = true;
    let mut passes = Vec::new();
    for filter in &builder.options.filters {
        let own = rows_meeting(filter, builder, feed)?;
        passes.resize(own.len(), true);
        passes.iter_mut().zip(own).for_each(|(passes, own)| *passes &= own);
        if !passes.contains(&true) {
            let condition = quoted(&filter.to_string());
            return Err(Fault::whole(format!("nothing meets both {condition} and the conditions before it")));
        }
    }
    if !passes.is_empty() {
        let kept = grouped(passes.iter().filter(|&&passes| passes).count());
        builder.note(format!(
            "the conditions keep {kept} of {}",
            counted(passes.len(), noun, &format!("{noun}s"))
        ));
    }
    let Some(by) = &builder.options.by else { return Ok(passes) };
    let mut grouper = Grouper::new(by, &passes);
    let (names, of_row, doubts) =
        feed(&by.column, &mut grouper, builder).and_then(|()| grouper.finish(noun))?;
    let is_wanted = |group: &Option<u32>| group.is_some() && (by.only.is_none() || by.only == *group);
    let passes = of_row.iter().map(is_wanted).collect();
    builder.groups = (names, of_row);
    builder.diagnostics.extend(doubts);
    Ok(passes)
}

pub fn rows_meeting(filter: &Filter, builder: &mut Builder, feed: Feed) -> Parsed<Vec<bool>> {
    let (mut meets_any, mut unmet) = (Vec::new(), Vec::new());
    for alternative in &filter.alternatives {
        let mut meets_all = Vec::new();
        for comparison in alternative {
            let condition = quoted(&comparison.to_string());
            let mut sieve = Sieve::new(comparison, builder.weights.expects_decimal_comma);
            let Verdicts { holds, values, doubt } = feed(&comparison.column, &mut sieve, builder)
                .and_then(|()| sieve.finish())
                .map_err(|fault| fault.because(&format!("the condition {condition} cannot apply")))?;
            doubt.into_iter().for_each(|doubt| builder.tell(doubt));
            if !holds.contains(&true) {
                unmet.push(format!("nothing meets the condition {condition}; {values}"));
            }
            meets_all.resize(holds.len(), true);
            meets_all.iter_mut().zip(holds).for_each(|(all, holds)| *all &= holds);
        }
        meets_any.resize(meets_all.len(), false);
        meets_any.iter_mut().zip(meets_all).for_each(|(any, all)| *any |= all);
    }
    if !meets_any.contains(&true) {
        let whole = || format!("nothing meets the condition {}", quoted(&filter.to_string()));
        return Err(Fault::whole(unmet.into_iter().next().unwrap_or_else(whole)));
    }
    unmet.into_iter().for_each(|doubt| builder.tell(Diagnostic::warning(doubt)));
    Ok(meets_any)
}
