using Edac.Market;
using static Edac.Audit.Tests.Verify.ResultEdits;

namespace Edac.Audit.Tests.Verify;

/// <summary>One way to spoil the results of <c>every-rule.json</c>, and the finding that it must bring.</summary>
/// <param name="Amount">
/// Worked out from the day; null where the finding has none, or it depends on a power flow.
/// </param>
public sealed record Spoil(
    string Rule, string? Subject, int? Hour, double? Amount, Func<DayResults, DayResults> Apply, bool IsAc = false)
{
    public override string ToString() => $"{Rule} {Subject} {Hour} {Amount} {(IsAc ? "ac" : "dc")}";
}

/// <summary>
/// In the good results OIL runs at 20 MW in hours 2 and 3, IN is held to 15 MW by INFLOW, the wheel carries 8 MW, MILL
/// takes its 30 MW, BASE holds the 10 MW of reserve, and line AC is at its 120 MW. BASE sets $10 at A, and
/// GAS $50 at C.
/// </summary>
internal static class Spoils
{
    public static IEnumerable<Spoil> All =>
    [
        .. OfFiles, .. OfCommitment, .. OfDispatch, .. OfSystem, .. OfNetwork, .. OfMoney, .. OfProof,
        .. MoneySpoils.All,
    ];

    private static Spoil[] OfFiles =>
    [
        new("rows", "BASE", 1, null, run =>
            run.InPass(1, pass => pass with { Schedules = [.. pass.Schedules.Skip(1)] })),
        new("rows", "A", 1, null, run =>
            run.InPass(3, pass => pass with { Prices = [.. pass.Prices, pass.Prices[0]] })),
        new("rows", "NOBODY", 2, null, run => run.Schedule(2, 2, "GAS", row => row with { Resource = "NOBODY" })),
        new("rows", "ZZ", 1, null, run => run.Violation(new(1, LimitKind.Transmission, "ZZ", null, 1, 60_000))),
        new("rows", "EAST", 1, null, run => run.Violation(new(1, LimitKind.RegionMin10R, "EAST", null, 1, 4000))),
        new("rows", null, null, null, run => run with { Passes = [run.Passes[0], run.Passes[2]] }),
        new("settings", null, null, 2, run => run with { Settings = run.Settings with { PriceMultiplier = 10 } }),
        new("final-state", "OIL", null, null, run => run with
        {
            FinalState = Edited(run.FinalState, row => row.Resource == "OIL", row => row with { HoursOff = 1 }),
        }),
        new("final-state", null, null, 15, run => run with { FinalNetImportMw = 0 }),
    ];

    private static Spoil[] OfCommitment =>
    [
        new("commitment", "OIL", 2, null, run => run.Committed(1, 2, "OIL", false)),
        new("commitment", "OIL", 5, null, run => run.Committed(1, 5, "OIL", true)),
        new("start", "OIL", 2, null, run => run.Schedule(1, 2, "OIL", row => row with { Start = false })),
        new("min-run-time", "OIL", 2, 1, run => run.Committed(1, 3, "OIL", false)),
        new("min-run-time", "BASE", 1, 1, run => run.Committed(1, 2, "BASE", false)),
        new("min-down-time", "OIL", 4, 1, run => run.Committed(1, 5, "OIL", true)),
        new("max-starts", "OIL", 1, 1, run => run.Committed(1, 5, "OIL", true)),
        new("pass-2-commitment", "OIL", 4, null, run => run.Committed(1, 4, "OIL", true)),
        new("pass-3-commitment", "OIL", 4, null, run => run.Committed(3, 4, "OIL", true)),
        new("ramp-up-energy", "OIL", 1, 0.3 * 20, run => run.Schedule(3, 1, "OIL", row => row with { RampUpMw = 0 })),
    ];

    private static Spoil[] OfDispatch =>
    [
        new("offered-quantity", "IN", 1, 1, run => run.Energy(1, 1, "IN", 61)),
        new("offered-quantity", "OUT", 1, 2, run => run.Energy(1, 1, "OUT", -2)),
        new("offered-quantity", "GAS", 1, 3, run => run.Spinning(1, "GAS", 3)),
        new("offered-quantity", "GAS", 1, null, run => run.Energy(1, 1, "GAS", double.NaN)),
        new("output-when-off", "OIL", 1, 4, run => run.Energy(1, 1, "OIL", 4)),
        new("linked-wheel", "W", 3, 2, run => run.Energy(1, 3, "WHEEL-OUT", 10)),
        new("min-output", "OIL", 2, 0.01, run => run.Energy(1, 2, "OIL", 19.99)),
        new("max-output", "GAS", 2, 5, run => run.Energy(1, 2, "GAS", 185)),
        new("max-reduction", "MILL", 2, 2, run => run.Energy(1, 2, "MILL", 18)),
        new("reserve-ramp", "BASE", 2, 25 - (10 * 2), run => run.Spinning(2, "BASE", 25)),
        new("reserve-ramp", "BASE", 2, 65 - (30 * 2), run =>
            run.Schedule(1, 2, "BASE", row => row with { Reserve30RMw = 55 })),
        new("reserve-room", "BASE", 2, 5, run => run.Energy(1, 2, "BASE", 295)),
        new("reserve-room", "MILL", 2, 1, run => run.Spinning(2, "MILL", 11)),
        new("reserve-room", "IN", 2, 5, run => run.Schedule(1, 2, "IN", row => row with { Reserve30RMw = 50 })),
        new("reserve-room", "OUT", 2, 3, run => run.Schedule(1, 2, "OUT", row => row with { Reserve10NMw = 3 })),
        new("ramp-up", "BASE", 1, ((270 + 10 - 150) / 2) - 60, run => run.Energy(1, 1, "BASE", 270)),
        new("ramp-down", "BASE", 1, 150 - 80 - 60, run => run.Energy(1, 1, "BASE", 80)),
        new("ramp-down", "MILL", 2, (16 / 0.25) - 60, run => run.Spinning(2, "MILL", 16)),
        new("ramp-down", "SLOW", 1, (15 / 0.1) - 60, run => run with { Adjustments = [] }),
        new("startup-limit", "OIL", 2, 1, run => run.Energy(1, 2, "OIL", 61)),
        new("shutdown-limit", "OIL", 4, 2, run => run.Energy(1, 3, "OIL", 52)),
        new("daily-energy", "HYDRO", 5, 3, run => run.MoreEnergy(1, 5, "HYDRO", 3)),
        new("adjustment", "HYDRO", 1, null, run => run with
        {
            Adjustments = [.. run.Adjustments, new("HYDRO", 1, AdjustedLimit.DailyEnergyMwh, 40, 43)],
        }),
        new("adjustment", "BASE", 1, null, run => run.Energy(1, 1, "BASE", 80) with
        {
            Adjustments = [.. run.Adjustments, new("BASE", 1, AdjustedLimit.RampDownMinutes, 60, 70)],
        }),
        new("turbines", "STEAM", 2, 20 * 0.4, run => run.InPass(1, pass => pass with
        {
            Turbines = Edited(pass.Turbines, row => row is { Hour: 2, Turbine: "STEAM" }, row => row with { Mw = 0 }),
        })),
        new("turbines", "CC", 2, 5, run => run.Energy(1, 2, "CC", 15)),
        new("pass-2-interties", "IN", 2, 5, run => run.Energy(2, 2, "IN", 10)),
        new("pass-3-interties", "OUT", 2, 7, run => run.Energy(3, 2, "OUT", 7)),
    ];

    private static Spoil[] OfSystem =>
    [
        new("balance", null, 2, 1.02 * 0.1, run => run.MoreEnergy(3, 2, "GAS", 0.1)),
        new("balance-totals", null, 2, 30, run => run.Balance(2, row => row with { LoadMw = 0 })),
        new("balance-totals", null, 2, 5, run => run.Balance(2, row => row with { LoadWeightedLmp = 45 })),
        new("loss-factors", "C", 2, 0.01, run => run.Price(2, "C", row => row with { MarginalLoss = 0.03 })),
        new("loss-factors", null, 2, 1, run => run.Balance(2, row => row with { LossAdjustmentMw = 1 })),
        new("system-reserve", null, 2, 4, run => run.Spinning(2, "BASE", 6)),
        new("system-reserve", null, 2, 2, run => run.Violation(new(2, LimitKind.Reserve30R, null, null, 2, 12_000))),
        new("region-reserve", "WEST", 2, 3, run => run.Spinning(2, "BASE", 18)),
        new("intertie-limit", "INFLOW", 2, 2, run => run.Energy(1, 2, "IN", 17)),
        new("intertie-limit", "INFLOW", 2, 3, run => run.Schedule(1, 2, "IN", row => row with { Reserve30RMw = 3 })),
        new("net-import-ramp", "up", 1, 35 - 10 - 20, run => run.Energy(1, 1, "IN", 35)),
        new("net-import-ramp", "down", 3, 26 - 20, run => run.Energy(1, 3, "OUT", 26)),
    ];

    /// <summary>A MW less at C, made up at A, puts 2/3 MW on AC; with AB out, the whole of it.</summary>
    private static Spoil[] OfNetwork =>
    [
        new("transmission", "AC", 2, 2, run => run.MoreEnergy(1, 2, "GAS", -3).MoreEnergy(1, 2, "BASE", 3.06)),
        new("transmission", "AC", 2, null, run =>
            run.MoreEnergy(1, 2, "GAS", -3).MoreEnergy(1, 2, "BASE", 3), IsAc: true),
        new("transmission", "AC", 2, 4, run => run.Violation(new(2, LimitKind.Transmission, "AC", null, 4, 240_000))),
        new("contingency", "AC after BC", 2, null, run => run.MoreEnergy(1, 2, "MILL", 70)),
        new("losses", null, 2, null, run => run.MoreEnergy(1, 2, "BASE", 2), IsAc: true),
        new("power-flow", "AC", 2, 1, run => run.InPass(1, pass => pass with
        {
            Flows = Edited(pass.Flows, row => row is { Hour: 2, Branch: "AC" }, row => row with { Mw = 119 }),
        })),
        new("power-flow", "AC", 2, null, run => run.InPass(3, pass => pass with
        {
            Flows = Edited(
                pass.Flows, row => row is { Hour: 2, Branch: "AC" }, row => row with { WorstLoadingPct = 1 }),
        })),
        new("power-flow", "WEST-OUT", 2, null, run => run.InPass(1, pass => pass with
        {
            InterfaceFlows = Edited(pass.InterfaceFlows, row => row.Hour == 2, row => row with { Mw = 0 }),
        })),
        new("power-flow", "A", 2, 0.02, IsAc: true, Apply: run => run.InPass(1, pass => pass with
        {
            Voltages = Edited(pass.Voltages, row => row is { Hour: 2, Bus: "A" }, row => row with { VmPu = 1 }),
        })),
        new("power-flow", null, 2, null, run => run.Balance(2, row => row with { PowerFlow = PowerFlowKind.Ac })),
        new("skipped-contingencies", "CD", 1, null, run => run with { SkippedContingencies = [] }),
    ];

    /// <summary>Congestion at C is $50 − 1.02 × $10 = $39.80, so AC's shadow price is 3/2 of that.</summary>
    private static Spoil[] OfMoney =>
    [
        new("violation-cost", null, 2, 3000, run => run.Violation(new(2, LimitKind.Reserve30R, null, null, 1, 3000))),
        new("violation-cost", null, null, 50, run => run.InPass(1, pass => pass with { ViolationCost = 50 })),
        new("objective", null, null, 1, run => run.InPass(1, pass => pass with { Objective = pass.Objective + 1 })),
        new("objective", null, null, 2, run => run.InPass(2, pass => pass with { Objective = pass.Objective + 2 })),
        new("objective", null, null, 3, run => run.InPass(3, pass => pass with { Objective = pass.Objective + 3 })),
        new("bound", null, null, 9, run => run.InPass(1, pass => pass with { Bound = pass.Objective + 9 })),
        new("total-cost", null, null, 100, run => run with { TotalCost = run.TotalCost - 100 }),
        new("shadow-price", "WEST", 2, 5, run => run.InPass(1, pass => pass with
        {
            Constraints =
                [.. pass.Constraints, new(2, LimitKind.RegionMax10R, "WEST", null, LimitSense.Max, 10, 15, 7)],
        })),
        new("shadow-price", "INFLOW", 2, 40_000 - 30, run =>
            run.Violation(new(2, LimitKind.Intertie, "INFLOW", null, 1, 40_000))),
        new("price-parts", "C", 2, 0.02, run => run.Price(2, "C", row => row with { Lmp = 50.02 })),
        new("price-parts", "C", 2, 0.2, run => run.Price(2, "C", row => row with { Loss = 0, Lmp = 49.8 })),
        new("price-parts", "B", 2, null, run => run.Price(2, "B", row => row with { Lmp = null })),
        new("congestion-price", "B", 2, 39.8 / 2, run =>
            run.Price(2, "B", row => row with { Congestion = 0, Lmp = 10 })),
        new("intertie-price", "zone SOUTH at bus C", 2, 50 - 20, run => run.InPass(1, pass => pass with
        {
            IntertiePrices =
                Edited(pass.IntertiePrices, row => row.Hour == 2, row => row with { Intertie = 0, Lmp = 50 }),
        })),
        new("reserve-price", "B", 2, 1, run => run.Price(2, "B", row => row with { Reserve10S = 0 })),
        new("own-price", "GAS", 2, 3, run => run.Schedule(1, 2, "GAS", row => row with { Price = 47 })),
    ];

    /// <summary>A gain is the MW that could move times the margin, less the allowance on a price.</summary>
    private static Spoil[] OfProof =>
    [
        new("against-price", "CC", 2, 10 * (15 - 6 - 0.005), run =>
            run.Price(2, "B", row => row with { Lmp = -70 / 3.0 })),
        new("against-price", "SLOW", 3, 2 * (50 - 1 - 0.005), run =>
            run.MoreEnergy(1, 3, "SLOW", -2).MoreEnergy(1, 3, "GAS", 2)),
        new("against-price", "OIL", 3, 2 * (200 - 50 - 0.005), run =>
            run.MoreEnergy(3, 3, "OIL", 2).MoreEnergy(3, 3, "GAS", -2)),
        new("against-price", "MILL", 3, 2 * (((500 - 10 - 39.8) / 12) - 0.005), run =>
            run.MoreEnergy(2, 3, "MILL", -2).MoreEnergy(2, 3, "GAS", -2)),
        new("against-price", "W", 3, 3 * (100 - 0.01), run =>
            run.Energy(1, 3, "WHEEL-IN", 5).Energy(1, 3, "WHEEL-OUT", 5)),
        new("multiplier", "BASE", 3, 60, run => run.InPass(1, pass => pass with
        {
            Multipliers = [.. pass.Multipliers!, new(3, "BASE", ResourceRule.RampDown, 5)],
        }).Energy(1, 2, "BASE", 150).Energy(1, 3, "BASE", 150)),
        new("multiplier", "GAS", 3, null, run =>
            run.InPass(1, pass => pass with { Multipliers = [new(3, "GAS", ResourceRule.StorageFull, 5)] })),
        new("rows", null, null, null, run => run.InPass(2, pass => pass with { Multipliers = null })),
        new("gap", null, null, 2, run => run.InPass(1, pass => pass with { Gap = 0.02 })),
        new("status", null, null, null, run => run with { Status = RunStatus.Limit }),
        new("status", null, null, null, run => run.InPass(1, pass => pass with { Bound = null, Gap = null })),
        new("bound", null, null, null, IsAc: true, Apply: run =>
            run.InPass(1, pass => pass with { BoundKind = BoundKind.Exact })),
        new("unresolved", "AC", 2, 7, run => run.InPass(1, pass => pass with
        {
            Unresolved = [new(2, LimitKind.Transmission, "AC", null, 7)],
        })),
        new("initial-state", "BASE", null, null, run => run with
        {
            InitialState = Edited(run.InitialState, row => row.Resource == "BASE", row => row with { Mw = 160 }),
        }),
        new("adjustment", "SLOW", 1, null, run =>
            run with { Adjustments = [run.Adjustments.Single() with { Used = (15 / 0.1) + 1 }] }),
    ];
}
