using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>What one resource is scheduled to do in one hour.</summary>
internal readonly record struct Position(bool IsOn, double EnergyMw, double Mw10S, double Mw10N, double Mw30R)
{
    public static IReadOnlyList<Product> Products { get; } = Enum.GetValues<Product>();

    public double ChargeMw { get; init; }

    public double TenMinuteMw => Mw10S + Mw10N;

    public double ReserveMw => TenMinuteMw + Mw30R;

    public double this[Product product] => product switch
    {
        Product.Energy => EnergyMw,
        Product.Reserve10S => Mw10S,
        Product.Reserve10N => Mw10N,
        _ => Mw30R,
    };

    public static Position Of(ScheduleRow row) =>
        new(row.Committed, row.EnergyMw, row.Reserve10SMw, row.Reserve10NMw, row.Reserve30RMw)
        {
            ChargeMw = row.ChargeMw,
        };

    public static string NameOf(Product product) => product switch
    {
        Product.Energy => "energy",
        Product.Reserve10S => "10s reserve",
        Product.Reserve10N => "10n reserve",
        _ => "30r reserve",
    };

    /// <summary>What its reserve would take if it were called.</summary>
    public double ReserveMwh(Settings settings) =>
        (settings.Reserve10EnergyFactor * TenMinuteMw) + (settings.Reserve30EnergyFactor * Mw30R);

    public Position Plus(Product product, double mw) => product switch
    {
        Product.Energy => this with { EnergyMw = EnergyMw + mw },
        Product.Reserve10S => this with { Mw10S = Mw10S + mw },
        Product.Reserve10N => this with { Mw10N = Mw10N + mw },
        _ => this with { Mw30R = Mw30R + mw },
    };
}
