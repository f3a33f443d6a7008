! ASN, ACS, ATN and ATN2. Each is the angle of a line with some rise and run.

            FLOAT
fn_atn      JSB =pop_x
            JSB =one_to_y
            GTO push_angle

            FLOAT
fn_atn2     JSB =pop_x_y
            TSB R47
            JNZ .angle
            TSB R57
            GZR push_out_of_range
.angle      GTO push_angle

            FLOAT
fn_acs      JSB =pop_sides
            JNG push_out_of_range
            GTO push_angle

fn_asn      JSB =pop_sides
            JNG push_out_of_range
            JSB =exchange_x_y
            GTO push_angle

push_out_of_range
            COMPLAIN MATH_OUT_OF_RANGE
            GTO push_false

! Pops one side of a right triangle whose hypotenuse is 1: Y = that side, X = the
! other. JNG is taken if there is no such triangle.
! (1 - Y) * (1 + Y) keeps the digits that 1 - Y^2 would lose near 1.
            FLOAT
pop_sides   JSB =pop_x
            JSB =save_x
            JSB =save_x
            JSB =one_to_y
            JSB =wide_add
            JSB =exchange_x_saved
            JSB =one_to_y
            JSB =wide_subtract_from_y
            JSB =restore_y
            JSB =wide_multiply
            TSB R47
            JNZ .root
            CLB R32
.root       JSB =wide_root
            JSB =restore_y
            LDB R77,R32
            LLB R77                 ! 90 if the square was negative
            RTN

! Pushes the angle of the line that rises by X over a run of Y. BCD mode.
! R72 and R73 keep the signs meanwhile.
            FLOAT
push_angle  LDB R72,R32
            LDB R73,R33
            CLM R32                 ! both signs
            JSB =compare_magnitudes
            JPS .steep
            JSB =shallow_angle
            JMP .side
.steep      JSB =exchange_x_y
            JSB =shallow_angle
            LOAD_Y 157079632679490C,0
            JSB =wide_subtract_from_y
.side       TSB R73
            JZR .sign
            LOAD_Y 314159265358979C,0
            JSB =wide_subtract_from_y
.sign       LDB R32,R72
            JSB =from_radians
            GTO push_x

! X = the arc tangent of v = X / Y, which lies from 0 to 1. With c the nearest tenth,
!   ATN(v) = ATN(c) + ATN((v - c) / (1 + v * c))
            FLOAT
shallow_angle
            JSB =wide_divide
            JSB =find_arc_point
            JZR .series
            JSB =save_x
            JSB =copy_x_to_y
            JSB =known_point_to_x
            JSB =wide_multiply
            JSB =one_to_y
            JSB =distance_over_sum
.series     LDM R75,=ALTERNATING:1,arc_series
            JSB =odd_series
            JSB =copy_x_to_y
            LDMD R36,=known_point
            BIN
            LRM R37                 ! eight bytes for each tenth
            BCD
            LDMD R40,X36,arc_points
            JSB =fixed_to_x
            GTO wide_add

! known_point = the tenth nearest to X, but at most 0.9; with its flags. Changes Y.
            FLOAT
find_arc_point
            JSB =copy_x_to_y
            JSB =y_to_fixed
            ADM R56,=[5]
            ANM R56,=[0xFF0]
            TSB R57
            JZR .found
            LDM R56,=[90C]
.found      STMD R56,=known_point
            RTN

! ATN(0), ATN(0.1) ... ATN(0.9)
            FLOAT
arc_points  BYT 0:8
            BYT 099668652491162C:8
            BYT 197395559849881C:8
            BYT 291456794477867C:8
            BYT 380506377112365C:8
            BYT 463647609000806C:8
            BYT 540419500270584C:8
            BYT 610725964389209C:8
            BYT 674740942223553C:8
            BYT 732815101786507C:8
