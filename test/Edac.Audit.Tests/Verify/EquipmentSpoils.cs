using Edac.Market;
using static Edac.Audit.Tests.Verify.ResultEdits;

namespace Edac.Audit.Tests.Verify;

/// <summary>
/// In the good results of <c>equipment.json</c> BATTERY takes 10 MW at $20 and gives 8 MW at $100. In hour 2 HVDC sends
/// 30 MW, and SHIFTER is turned until both lines are full.
/// </summary>
internal static class EquipmentSpoils
{
    public static Spoil[] All =>
    [
        new("stored-energy", "BATTERY", 1, 1, run => run.Schedule(1, 1, "BATTERY", row => row with { StoredMwh = 7 })),
        new("stored-energy", "BATTERY", 1, 0.8 * 5, run =>
            run.Schedule(1, 1, "BATTERY", row => row with { ChargeMw = 15, StoredMwh = 12 })),
        new("stored-energy", "BATTERY", 2, 2, run =>
            run.Schedule(1, 2, "BATTERY", row => row with { EnergyMw = 10, StoredMwh = -2 })),
        new("one-direction", "BATTERY", 1, 3, run => run.Energy(1, 1, "BATTERY", 3)),
        new("multiplier", "BATTERY", 1, 4, run => run
            .Schedule(1, 1, "BATTERY", row => row with { ChargeMw = 5, StoredMwh = 4 })
            .Schedule(1, 2, "BATTERY", row => row with { EnergyMw = 4 })),
        new("link", "HVDC", 2, 5, run => Link(run, 35, lossMw: 3.5)),
        new("link", "HVDC", 2, 3, run => Link(run, 30, lossMw: 0)),
        new("against-price", "HVDC", 2, 10 * ((0.9 * 100) - 20 - 0.01024), run => Link(run, 20, lossMw: 2)),
        new("phase-shifter", "SHIFTER", 2, 1, run => Angle(run, 2, 11)),
        new("phase-shifter", "SHIFTER", 1, null, run => Angle(run, 1, 0.2)),
    ];

    private static DayResults Link(DayResults run, double mw, double lossMw) => run.InPass(1, pass => pass with
    {
        LinkFlows = Edited(pass.LinkFlows, row => row.Hour == 2, row => row with { Mw = mw, LossMw = lossMw }),
    });

    private static DayResults Angle(DayResults run, int hour, double deg) => run.InPass(1, pass => pass with
    {
        Flows = Edited(
            pass.Flows, row => row.Hour == hour && row.Branch == "SHIFTER", row => row with { ShiftDeg = deg }),
    });
}
