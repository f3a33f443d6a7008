! Power series, from which the sine, cosine, arc tangent and logarithm come.
! Their arguments are first brought so near to 0 that a few terms give 15 digits.
!
! A series is a table of coefficients with 15 decimals, from the highest power of
! X^2 down. It ends with the coefficient 1.

ALTERNATING EQU 1                   ! values of R75
ALL_PLUS    EQU 0

! X = X * the series. BCD mode.
            FLOAT
odd_series  JSB =save_x
            JSB =even_series
            JSB =restore_y
            GTO wide_multiply

! X = the series at R76-77 in X^2, by Horner's rule. R75 says how the signs go. BCD mode.
            FLOAT
even_series JSB =wide_square
            JSB =copy_x_to_y
            JSB =y_to_fixed
            POMD R40,+R76
.term       LDM R60,R40
            JSB =multiply_digits
            TSB R75
            JZR .add
            TCM R40
.add        POMD R60,+R76
            ADM R40,R60
            TSB R67
            JLZ .term
            GTO fixed_to_x

! 1/15! ... 1/3!, 1. Good up to pi/4.
            FLOAT
sine_series BYT 765C:8
            BYT 160590C:8
            BYT 25052108C:8
            BYT 2755731922C:8
            BYT 198412698413C:8
            BYT 8333333333333C:8
            BYT 166666666666667C:8
            BYT 1000000000000000C:8

! 1/16! ... 1/2!, 1. Good up to pi/4.
            FLOAT
cosine_series
            BYT 48C:8
            BYT 11471C:8
            BYT 2087676C:8
            BYT 275573192C:8
            BYT 24801587302C:8
            BYT 1388888888889C:8
            BYT 41666666666667C:8
            BYT 500000000000000C:8
            BYT 1000000000000000C:8

! 1/11 ... 1/3, 1: the arc tangent if the signs alternate, else its hyperbolic
! twin. Good up to 0.06, where the first terms need only their first digits.
            FLOAT
arc_series  BYT 91000000000000C:8
            BYT 111111000000000C:8
            BYT 142857142000000C:8
            BYT 200000000000000C:8
            BYT 333333333333300C:8
            BYT 1000000000000000C:8

            RAM
known_point BSZ 2                   ! a point near the argument where a table has the answer, as 0d.dd
            ENDRAM

! X = known_point. BCD mode.
            FLOAT
known_point_to_x
            CLM R40
            LDMD R46,=known_point
            CLM R36
            CLB R32
            GTO normalize_x

! X = (v - known_point) / (X + Y), where v is the value saved last, which is dropped.
! The quotient is small, and so suits arc_series. BCD mode.
            FLOAT
distance_over_sum
            JSB =wide_add
            JSB =restore_y
            JSB =save_x
            JSB =known_point_to_x
            JSB =wide_subtract_from_y
            JSB =restore_y
            GTO wide_divide
