using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>Results with a row in every file, and a different value in every cell of a row.</summary>
internal static class SampleResults
{
    private static readonly MoneyTotals Money = new()
    {
        DemandPayment = 1,
        BuyerPayments = 2,
        SellerPayments = 3,
        CongestionRent = 4,
        LossSurplus = 5,
        IntertieRent = 6,
        ViolationValue = 7,
        LoopFlowValue = 8,
        ReservePayments = 9,
        MakeWhole = 10,
        LostOpportunity = 11,
    };

    public static DayResults With(string id = "G1", int passes = 3) => new()
    {
        Name = "sample",
        Date = new(2026, 7, 6),
        Hours = 36,
        FinalHour = 24,
        Settings = new()
        {
            PowerFlow = PowerFlowKind.Dc,
            Losses = LossMode.Fixed,
            NMinus1 = true,
            Islanding = IslandingMode.Assess,
            Gap = 0.002,
            TimeLimitS = 60,
            PriceMultiplier = 11,
            RampUpFraction = 0.25,
            Reserve10EnergyFactor = 0.5,
            Reserve30EnergyFactor = 0.75,
        },
        Status = RunStatus.Limit,
        TotalCost = passes == 3 ? 1234.5 : null,
        Passes = [.. Enumerable.Range(1, passes).Select(pass => Pass(pass, id))],
        Warnings = ["'Québec' is \"odd\""],
        SkippedContingencies = [new(null, id, "it splits the network"), new(2, "L2", "out, already")],
        Adjustments = [new(id, 2, AdjustedLimit.DailyEnergyMwh, 100, 120.5)],
        InitialState = [new(id, 0, null, null)],
        FinalState = [new(id, 3, 0, 50.25), new("BAT", null, null, 7) { StoredMwh = 8 }],
        Settlement = passes == 3 ? [new(id, ResourceType.Storage, -1, 2, 3, 4, 5, 6)] : [],
        Money = passes == 3 ? Money : null,
        Hull = passes == 3 ? Hull(id) : null,
        InitialNetImportMw = -10,
        FinalNetImportMw = 20,
        Audit = new(false, 42, ["one finding"]) { Warnings = ["one remark"] },
        Versions = new Dictionary<string, string> { ["edac"] = "1.0.0", ["highs"] = "1.12.0" },
        InputHashes = new Dictionary<string, string> { ["day.json"] = "ab12" },
        Timings = [new("read", 0.125)],
    };

    private static HullResults Hull(string id) => new()
    {
        Prices = [new(1, id, 31, 26, 2, 3, 0.08, 6, 5, 4)],
        IntertiePrices = [new(1, "NY", id, 21, 26, 2, 3, -4, -6, 7, 8)],
        Settlement = [new(id, ResourceType.Generator, 7, 8, 9, 10, 11, null)],
    };

    private static PassResults Pass(int pass, string id) => new()
    {
        Pass = pass,
        Objective = 100 + pass,
        Bound = pass == 2 ? null : 99,
        BoundKind = pass == 2 ? null : BoundKind.Local,
        StoppedBy = pass == 2 ? StopReason.LossesNotSettled : null,
        Gap = pass == 2 ? null : 0.0000125,
        ViolationCost = 5,
        SecurityIterations = 4,
        Seconds = 1.5,
        Schedules =
        [
            new(1, id, ResourceType.Export, true, false, 10 + pass, 2, 3, 4, 5)
                { ChargeMw = 6, StoredMwh = 7, Price = 8 },
        ],
        ZonePrices = [new(1, id, 30, 25, 2, 3, 100)],
        Prices = [new(1, id, 30, 25, 2, 3, 0.080001, 6, 5, 4),
            new(1, "OFF", null, null, null, null, null, null, null, null)],
        IntertiePrices = [new(1, "NY", id, 20, 25, 2, 3, -4, -6, 7, 8)],
        Violations = [new(1, LimitKind.Contingency, id, "L2", 2, 3, FacilityKind.Interface),
            new(2, LimitKind.Reserve10S, null, null, 4, 5)],
        Constraints =
            [new(1, LimitKind.Transmission, id, null, LimitSense.Min, -99, -100, 7, FacilityKind.Branch) { Rent = 8 }],
        Balance = [new(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, PowerFlowKind.None)],
        Turbines = [new(1, id, "B", 2)],
        Laminations = [new(1, id, 2, 3)],
        Flows = [new(1, id, -2, 3, 4, "L2", 5) { ShiftDeg = -6.000001 }],
        LinkFlows = [new(1, id, -2, 3) { Rent = 4 }],
        InterfaceFlows = [new(1, id, 2, null, 3)],
        Voltages = [new(1, id, 1.02, -3)],
    };
}
