"""What is assumed of the drive where the duty is silent: driver, machine and the motor's shaft.

Source: the usual frames and shafts of rules/motors.py.
"""

from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import assumed, duty, duty_is, given
from rules.engine.rule import remark
from rules.engine.terms import known
from rules.motors import motor_shaft


def _shaft_basis(at: Point) -> str:
    drive = at.duty
    shaft = motor_shaft(
        drive.get("motor_frame"), drive["power"], drive["speed"], drive.get("poles")
    )
    return shaft.basis if shaft else ""


REMARKS = (
    remark("assumption", assumed("driver"), "The driver is an electric motor.", of_duty=True),
    remark("assumption", assumed("machine"), "The machine is a centrifugal pump.", of_duty=True),
    remark("assumption", assumed("gearbox"), "There is no gearbox.", of_duty=True),
    remark(
        "assumption",
        assumed("driver_shaft"),
        Text("Driver shaft {shaft}, from {basis}.", shaft=duty.driver_shaft, basis=_shaft_basis),
        of_duty=True,
    ),
    remark(
        "warning",
        given("motor_frame") & ~known(duty.driver_shaft) & ~duty_is("gearbox", True),
        Text(
            "motor_frame {frame} is not understood, so no shaft is assumed; give driver_shaft.",
            frame=lambda at: repr(at.duty["motor_frame"]),
        ),
    ),
)
