namespace Edac.Examples;

/// <summary>
/// A 230 kV hub that holds its voltage, with loops of three load buses each, and a 500 kV bus where it has
/// transformers.
/// </summary>
/// <param name="LoadMw">At the summer peak.</param>
/// <param name="LoopKm">The usual length of a loop's section.</param>
internal sealed record Station(
    string Name, string Zone, int Transformers, double LoadMw, int Loops, int LoopCircuits, double LoopKm)
{
    public const int BusesPerLoop = 3;

    public string Hub => $"{Name}230";

    public string HighBus => $"{Name}500";

    public int LoadBusCount => Loops * BusesPerLoop;

    /// <summary>Counts round and round the station's load buses, from 0.</summary>
    public string LoadBus(int index) => $"{Name}{(index % LoadBusCount) + 1}";
}
