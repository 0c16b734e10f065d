namespace Edac.Audit.Verify;

/// <summary>One thing that a result must obey.</summary>
/// <param name="Section">
/// Of Appendix 7.5A. Where the passes share a rule, it is Pass 1's; null if there is none.
/// </param>
internal sealed record Rule(string Name, string? Section)
{
    public static Rule Rows { get; } = new("rows", null);

    public static Rule Settings { get; } = new("settings", null);

    public static Rule Commitment { get; } = new("commitment", "4.9.1.2");

    public static Rule OfferedQuantity { get; } = new("offered-quantity", "4.9.1.3");

    public static Rule OutputWhenOff { get; } = new("output-when-off", "4.9.1.4");

    public static Rule LinkedWheel { get; } = new("linked-wheel", "4.9.1.5");

    public static Rule MinOutput { get; } = new("min-output", "4.9.1.6");

    public static Rule MaxOutput { get; } = new("max-output", "4.9.1.6");

    public static Rule MaxReduction { get; } = new("max-reduction", "4.9.1.7");

    public static Rule ReserveRamp { get; } = new("reserve-ramp", "4.9.2");

    public static Rule ReserveRoom { get; } = new("reserve-room", "4.9.2");

    public static Rule Start { get; } = new("start", "4.10.1");

    public static Rule RampUp { get; } = new("ramp-up", "4.10.2");

    public static Rule RampDown { get; } = new("ramp-down", "4.10.2");

    public static Rule StartupLimit { get; } = new("startup-limit", "4.10.2");

    public static Rule ShutdownLimit { get; } = new("shutdown-limit", "4.10.2");

    public static Rule Adjustment { get; } = new("adjustment", "4.10.2.6");

    public static Rule MinRunTime { get; } = new("min-run-time", "4.10.3");

    public static Rule MinDownTime { get; } = new("min-down-time", "4.10.3");

    public static Rule DailyEnergy { get; } = new("daily-energy", "4.10.4.1");

    public static Rule MaxStarts { get; } = new("max-starts", "4.10.5.1");

    public static Rule RampUpEnergy { get; } = new("ramp-up-energy", "6.11.1.2");

    public static Rule Turbines { get; } = new("turbines", "7.2.2");

    public static Rule StoredEnergy { get; } = new("stored-energy", null);

    public static Rule OneDirection { get; } = new("one-direction", null);

    public static Rule Link { get; } = new("link", null);

    public static Rule InitialState { get; } = new("initial-state", "3.8");

    public static Rule FinalState { get; } = new("final-state", "3.8");

    public static Rule Pass2Commitment { get; } = new("pass-2-commitment", "5.12.5.4");

    public static Rule Pass2Interties { get; } = new("pass-2-interties", "5.12.5");

    public static Rule Pass3Commitment { get; } = new("pass-3-commitment", "6.9.1.2");

    public static Rule Pass3Interties { get; } = new("pass-3-interties", "6.11.4");

    public static Rule Balance { get; } = new("balance", "4.11.1.4");

    public static Rule BalanceTotals { get; } = new("balance-totals", "4.11.1");

    public static Rule LossFactors { get; } = new("loss-factors", "4.4");

    public static Rule SystemReserve { get; } = new("system-reserve", "4.11.2.2");

    public static Rule RegionReserve { get; } = new("region-reserve", "4.11.2.2");

    public static Rule IntertieLimit { get; } = new("intertie-limit", "4.11.4.1");

    public static Rule NetImportRamp { get; } = new("net-import-ramp", "4.11.4.2");

    public static Rule Losses { get; } = new("losses", "4.4");

    public static Rule PowerFlow { get; } = new("power-flow", "4.4");

    public static Rule SkippedContingencies { get; } = new("skipped-contingencies", "4.4");

    public static Rule Transmission { get; } = new("transmission", "4.11.3.3");

    public static Rule Contingency { get; } = new("contingency", "4.11.3.4");

    public static Rule Unresolved { get; } = new("unresolved", "4.4");

    public static Rule PhaseShifter { get; } = new("phase-shifter", null);

    public static Rule ViolationCost { get; } = new("violation-cost", "4.7.1");

    public static Rule Objective { get; } = new("objective", "4.7.1");

    public static Rule Bound { get; } = new("bound", "4.3");

    public static Rule ProvenGap { get; } = new("proven-gap", "4.3");

    public static Rule Gap { get; } = new("gap", "4.3");

    public static Rule Status { get; } = new("status", "4.3");

    public static Rule TotalCost { get; } = new("total-cost", "6.7.1");

    public static Rule ShadowPrice { get; } = new("shadow-price", "4.12.2");

    public static Rule PriceParts { get; } = new("price-parts", "6.12.2");

    public static Rule CongestionPrice { get; } = new("congestion-price", "6.12.2");

    public static Rule IntertiePrice { get; } = new("intertie-price", "6.12.3");

    public static Rule ReservePrice { get; } = new("reserve-price", "6.12.4");

    public static Rule OwnPrice { get; } = new("own-price", null);

    public static Rule Multiplier { get; } = new("multiplier", "4.12.1");

    public static Rule AgainstPrice { get; } = new("against-price", "4.12.1");

    public static Rule ZonePrice { get; } = new("zone-price", null);

    public static Rule Settlement { get; } = new("settlement", null);

    public static Rule LostOpportunity { get; } = new("lost-opportunity", null);

    public static Rule Rent { get; } = new("rent", null);

    public static Rule MoneyTotals { get; } = new("money-totals", null);

    public static Rule MoneyIdentity { get; } = new("money-identity", null);
}
