using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>The families of rows and columns. Their names are what an MPS file shows.</summary>
internal enum Family
{
    // Owned by a resource or a link.
    On,
    Start,
    Stop,
    Transition,
    MinRun,
    MinDown,
    MaxStarts,
    Restart,
    RestartsOfStart,
    RestartsOfStop,
    Energy,
    EnergyIfOn,
    Reduction,
    Output,
    Reserve,
    ReserveIfOn,
    ReserveRamp10,
    ReserveRamp30,
    Headroom,
    Descent,
    OneHourRun,
    CannotStart,
    CannotStop,
    RampUp,
    RampDown,
    RangeMw,
    RangeSum,
    RangeFull,
    RangeFilled,
    RangeEntered,
    DailyEnergy,
    EnergyLeft,
    EnergyIfCalled,
    Charge,
    Charging,
    OneWay,
    Stored,
    StoredChange,
    StoredIfCalled,
    Wheel,
    LinkFlow,
    LinkDirection,
    Support,
    StraySupport,
    Plan,
    PlanShare,
    LeastConflict,

    // Owned by the system, an island, a bus, a region, an intertie limit, a branch or an interface.
    Balance,
    Shortage,
    Surplus,
    ExtraLosses,
    Shift,
    Cut,
    Rejected,
    Capacity,
    Require10S,
    Require10R,
    Require30R,
    NetImportUp,
    NetImportDown,
    RegionMin10R,
    RegionMin10S,
    RegionMin30R,
    RegionMax10R,
    RegionMax30R,
    Intertie,
    BranchMax,
    BranchMin,
    InterfaceMax,
    InterfaceMin,
}

/// <summary>Identifies a row or column across models, packed into the key that the model builder takes.</summary>
/// <param name="Index">A lamination, range, plan or contingency, from 1; 0 where there is none.</param>
/// <param name="IsViolation">The column that relaxes the row with the same label.</param>
internal readonly record struct Label(Family Family, int Owner, int Hour, int Index = 0, bool IsViolation = false)
{
    // A key's fields from its low end; the two bits above them mark a violation and a wall.
    private const int IndexShift = 8;
    private const int HourShift = 28;
    private const int OwnerShift = 36;
    private const int FamilyShift = 55;
    private const int ViolationShift = 62;

    /// <summary>A step of a violation's price, from 1; 0 beyond the last, and for all else.</summary>
    public int Step { get; init; }

    public bool IsDirection => Family is Family.LinkDirection or Family.Charging;

    public Label Violation => this with { IsViolation = true };

    /// <summary>
    /// The key of a column that bounds this row's price. It is in no model that is written or read by name.
    /// </summary>
    public long Wall(bool isUpper) => long.MinValue | (this with { IsViolation = isUpper });

    public static implicit operator long(Label label) =>
        (label.IsViolation ? 1L << ViolationShift : 0)
        | ((long)label.Family << FamilyShift)
        | ((long)label.Owner << OwnerShift)
        | ((long)label.Hour << HourShift)
        | ((long)label.Index << IndexShift)
        | (byte)label.Step;

    /// <summary>The island's swing bus, or the bus, region, limit or facility; null for the system's rows.</summary>
    public string? SystemOwnerId(Day day) => Family switch
    {
        Family.Balance or Family.Shortage or Family.Surplus when Owner > 0 =>
            day.Buses[day.Hours[Hour].Network.SwingBuses[Owner]].Id,
        Family.ExtraLosses => day.Buses[Owner].Id,
        Family.Shift => day.Branches[Owner].Id,
        < Family.RegionMin10R => null,
        < Family.Intertie => day.Regions[Owner].Id,
        Family.Intertie => day.IntertieLimits[Owner].Id,
        < Family.InterfaceMax => day.Branches[Owner].Id,
        _ => day.Hours[0].Network.Interfaces[Owner].Id,
    };

    public string? ContingencyId(Day day) =>
        Family >= Family.BranchMax && Index > 0 ? day.Contingencies[Index - 1].Id : null;

    public static Label FromKey(long key)
    {
        return new Label(
            (Family)Bits(FamilyShift, ViolationShift),
            Bits(OwnerShift, FamilyShift),
            Bits(HourShift, OwnerShift),
            Bits(IndexShift, HourShift),
            key >> ViolationShift == 1)
        { Step = Bits(0, IndexShift) };

        int Bits(int from, int to) => (int)((key >> from) & ((1L << (to - from)) - 1));
    }
}
