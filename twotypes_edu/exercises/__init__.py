"""Exercises that check themselves against the model."""

from ..checking.judges.expression import Expression
from ..checking.student import Exercise
from ..course.ch00_start import exercises as ch00
from ..course.ch01_customers import exercises as ch01
from ..course.ch02_simple import exercises as ch02
from ..course.ch03_semi_continuous import exercises as ch03
from ..course.ch04_multi_interval import exercises as ch04
from ..course.ch05_optimum import exercises as ch05
from ..course.ch06_checking import exercises as ch06
from ..course.ch07_many_types import exercises as ch07
from ..course.ch08_proof import exercises as ch08
from ..course.ch09_classroom import exercises as ch09
from ..course.ch10_prices import exercises as ch10
from ..course.extra import functions, predictions, problems
from ..model.parameters import InvalidValue

__all__ = ["exercise", "formula_value"]

# Each function makes one exercise, which has that function's name.
_LISTED = (
    # Chapter 0: the start
    ch00.dearer_waiting,
    ch00.first_profit,
    # Chapter 1: customer behaviour
    ch01.derive_sigma,
    ch01.early_or_late,
    ch01.weeks_of_buyers,
    ch01.longest_gap,
    ch01.early_buyers,
    ch01.lose_a_third,
    ch01.gap_sales,
    ch01.switch_when_waiting_hurts,
    # Chapter 2: simple policies
    ch02.larger_cost,
    ch02.derive_v2,
    ch02.delivery_day_profit,
    ch02.make_v1_win,
    ch02.order_quantity,
    ch02.patient_customers,
    ch02.lorry_profit,
    # Chapter 3: semi-continuous policies
    ch03.best_gap_length,
    ch03.open_share,
    ch03.semi_continuous_profit,
    ch03.within_one_percent,
    ch03.profit_function,
    ch03.brute_force,
    ch03.cheapest_opening,
    # Chapter 4: multi-interval policies
    ch04.order_at_a_discount,
    ch04.holding_with_gaps,
    ch04.any_profit,
    ch04.five_sale_days,
    ch04.sale_day_profit,
    ch04.customers_who_wait,
    # Chapter 5: the optimal policy
    ch05.which_border_moves,
    ch05.price_response,
    ch05.ten_times_the_customers,
    ch05.restaurants_gain,
    ch05.customer_surplus,
    ch05.everyone_gains,
    ch05.when_they_tie,
    ch05.my_solver,
    ch05.my_policy,
    # Chapter 6: checking a paper
    ch06.family_12_and_beta,
    ch06.peak_inside_the_strip,
    ch06.path_under_rent,
    ch06.best_path,
    ch06.dinkelbach,
    ch06.when_the_paper_is_right,
    ch06.verify_a_policy,
    ch06.which_step_fails,
    ch06.break_theorem_10,
    ch06.area_missed,
    ch06.beat_the_paper,
    # Chapter 7: beyond two types
    ch07.a_poorer_type,
    ch07.three_type_sales,
    ch07.place_of_the_long_gap,
    ch07.unequal_gaps,
    ch07.gaps_for_many_types,
    ch07.wider_spread,
    ch07.linear_demand,
    ch07.best_always_open,
    # Chapter 8: the proof
    ch08.beyond_the_rent,
    ch08.sorted_sales,
    ch08.cancelled_sale,
    ch08.gaps_left,
    ch08.reopening_hurts,
    # Chapter 9: your class as a market
    ch09.estimate_sigma,
    ch09.without_the_keenest,
    ch09.own_costs,
    ch09.best_plan_when_wrong,
    # Chapter 10: when the price can change
    ch10.discount_profit,
    ch10.still_closes,
    ch10.closes_with_expensive_deliveries,
    ch10.two_price_profit,
    ch10.beat_two_prices,
    # Exercises that no chapter sets
    functions.v2_formula,
    functions.best_k,
    functions.small_solve,
    functions.my_solve,
    functions.closing_point,
    functions.missed_share,
    predictions.switching_time,
    predictions.distance_between_kinks,
    predictions.dearer_orders,
    predictions.peak_off_the_lines,
    predictions.which_candidates_move,
    predictions.what_helps_v2,
    predictions.what_makes_a_mix,
    predictions.dear_storage,
    predictions.peak_on_an_edge,
    predictions.order_of_gaps,
    predictions.best_number_of_gaps,
    predictions.few_households,
    predictions.what_jumps,
    predictions.thinner_margin,
    predictions.without_the_third_type,
    predictions.dearer_shelf,
    problems.always_open_profit,
    problems.derive_v3,
    problems.derive_v7,
    problems.derive_v11,
    problems.three_gaps,
    problems.beat_always_open,
)
# An exercise's author is the function that makes it.
AUTHORS = {author.__name__: author for author in _LISTED}


def exercise(name: str) -> Exercise:
    """A fresh copy of the exercise called `name`."""
    if str(name) not in AUTHORS:
        raise InvalidValue(f"There is no exercise {name!r}. Choose from {', '.join(AUTHORS)}.")
    make_exercise = AUTHORS[str(name)]
    return Exercise(make_exercise)


def formula_value(formula: object, **symbols: float) -> float:
    """The value of a formula, typed as in a Derive exercise, at the given `symbols`.

    It is NaN (not a number) where the formula has no value.

    >>> formula_value("2√(λA)", lam=4, A=9)
    12.0
    """
    expression = Expression(str(formula), symbols)
    unknown = sorted(expression.names - symbols.keys())
    if unknown:
        raise InvalidValue(f"The formula may use {', '.join(symbols)}, but not {unknown[0]}.")
    return expression(symbols)
