namespace Edac.Formats;

/// <summary>
/// Every input, declared once. Reading, messages, the JSON Schema and the reference page come from it.
/// </summary>
internal static class DayCatalog
{
    /// <summary>In an order in which a table comes after those whose ids it uses.</summary>
    public static IReadOnlyList<TableSpec> Tables { get; } =
    [
        DemandTable.Spec,
        BusTable.Spec,
        BusTable.Hourly,
        BranchTable.Spec,
        BranchTable.Hourly,
        InterfaceTable.Branches,
        InterfaceTable.Limits,
        GeneratorTable.Spec,
        GeneratorTable.Hourly,
        StartupCostTable.Spec,
        LoadTable.Spec,
        LoadTable.Hourly,
        ZoneTable.Spec,
        TransactionTable.Spec,
        StorageTable.Spec,
        StorageTable.Hourly,
        LinkTable.Spec,
        LinkTable.Hourly,
        ContingencyTable.Spec,
        ContingencyTable.Hourly,
        ContingencyTable.Ratings,
        OfferTable.Spec,
        RampRangeTable.Spec,
        LoopFlowTable.Spec,
        LoopFlowTable.Buses,
        IntertieLimitTable.Zones,
        IntertieLimitTable.Spec,
        NetImportRampTable.Spec,
        ReserveTable.Spec,
        RegionTable.Buses,
        RegionTable.Requirements,
        ViolationStepTable.Spec,
    ];

    /// <summary>The objects of <c>day.json</c>.</summary>
    public static IReadOnlyList<TableSpec> Objects { get; } = [SettingKeys.Spec, ViolationPriceKeys.Spec];
}
