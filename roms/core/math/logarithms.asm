! LOG and LGT.
!
! With X = m * 10^decade and c the known point nearest to m,
!   LOG(X) = decade * LOG(10) + LOG(c) + 2 * artanh((m - c) / (m + c))

            RAM
decade      BSZ 2                   ! a power of ten, in the form of an exponent
            ENDRAM

            FLOAT
log_10_to_y LOAD_Y 230258509299405C,0
            RTN

            FLOAT
fn_log      JSB =pop_log_argument
            JSB =log_of_mantissa
            JSB =save_x
            JSB =decade_to_x
            JSB =log_10_to_y
            JSB =wide_multiply
            JSB =restore_y
            JSB =wide_add
            GTO push_x

            FLOAT
fn_lgt      JSB =pop_log_argument
            JSB =wide_lgt
            GTO push_x

! X = the logarithm of X to base 10. It is exact for a power of ten. BCD mode.
            FLOAT
wide_lgt    JSB =log_of_mantissa
            LOAD_Y 434294481903252C,MINUS_ONE   ! 1 / LOG(10)
            JSB =wide_multiply
            JSB =copy_x_to_y
            JSB =decade_to_x
            GTO wide_add

! Pops X. If it has no logarithm, reports that and goes on with 1.
            FLOAT
pop_log_argument
            JSB =pop_x
            TSB R47
            JZR .zero
            TSB R32
            JNZ .negative
            RTN
.zero       COMPLAIN MATH_LOG_OF_ZERO
            JMP .one
.negative   COMPLAIN MATH_NEGATIVE_LOG
.one        JSB =one_to_y
            GTO copy_y_to_x

! X = decade. Keeps Y.
            FLOAT
decade_to_x LDMD R36,=decade
            CLM R45
            STM R36,R45
            JPS .extended
            LDB R47,=99C
.extended   GTO unpack_integer

! Takes the decade out of X; X = the natural logarithm of the rest.
            FLOAT
log_of_mantissa
            JSB =find_log_point
            PUMD R50,+R12           ! LOG(c)
            JSB =save_x
            JSB =copy_x_to_y
            JSB =known_point_to_x
            JSB =distance_over_sum
            LDM R75,=ALL_PLUS:1,arc_series
            JSB =odd_series
            ADM R40,R40
            JSB =normalize_x
            JSB =copy_x_to_y
            POMD R40,-R12
            JSB =fixed_to_x
            LDMD R66,=known_point
            CMM R66,=[FIRST_TENTH]
            JNC .add
            JSB =negate_x
.add        GTO wide_add

! Sets decade and known_point for X; X = m, R50-57 = the size of LOG(c).
            FLOAT
find_log_point
            LDM R76,=log_points
.row        POMD R66,+R76
            POMD R34,+R76
            POMD R50,+R76
            CMM R46,R34
            JCY .row
            STMD R66,=known_point
            CMM R66,=[FIRST_TENTH]
            JNC .decade
            ICM R36
.decade     STMD R36,=decade
            CLM R36
            RTN

! c, the m from which the next row is nearer, and the size of LOG(c). From FIRST_TENTH on,
! c counts as c / 10 in the next decade, or LOG(0.999) would lose its digits in a subtraction.
FIRST_TENTH EQU 330C
            FLOAT
log_points  BYT 100C:2,110C:2,0:8
            BYT 120C:2,134C:2,182321556793955C:8
            BYT 150C:2,164C:2,405465108108164C:8
            BYT 180C:2,199C:2,587786664902119C:8
            BYT 220C:2,244C:2,788457360364270C:8
            BYT 270C:2,298C:2,993251773010283C:8
            BYT 330C:2,359C:2,1108662624521611C:8
            BYT 390C:2,428C:2,941608539858445C:8
            BYT 470C:2,513C:2,755022584278033C:8
            BYT 560C:2,617C:2,579818495252942C:8
            BYT 680C:2,747C:2,385662480811985C:8
            BYT 820C:2,906C:2,198450938723838C:8
            BYT 1000C:2,1000C:2,0:8
