using System.Runtime.InteropServices;

namespace Edac.Highs;

/// <summary>The part of HiGHS's C API that edac uses. <c>HighsInt</c> is 32 bits.</summary>
internal static unsafe partial class NativeMethods
{
    public const string Library = "highs";

    static NativeMethods() => NativeLibrary.SetDllImportResolver(
        typeof(NativeMethods).Assembly,
        (name, _, _) => name == Library ? HighsLibrary.Handle : IntPtr.Zero);

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial HighsHandle Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(IntPtr highs);

    [LibraryImport(Library, EntryPoint = "Highs_version")]
    public static partial IntPtr Version();

    [LibraryImport(Library, EntryPoint = "Highs_setBoolOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetBoolOption(HighsHandle highs, string name, int value);

    [LibraryImport(Library, EntryPoint = "Highs_setIntOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetIntOption(HighsHandle highs, string name, int value);

    [LibraryImport(Library, EntryPoint = "Highs_setDoubleOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetDoubleOption(HighsHandle highs, string name, double value);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetStringOption(HighsHandle highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    public static partial int PassMip(
        HighsHandle highs,
        int columnCount,
        int rowCount,
        int entryCount,
        int matrixFormat,
        int sense,
        double offset,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> columnLower,
        ReadOnlySpan<double> columnUpper,
        ReadOnlySpan<double> rowLower,
        ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values,
        int[]? integrality);

    [LibraryImport(Library, EntryPoint = "Highs_passColName", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PassColumnName(HighsHandle highs, int column, string name);

    [LibraryImport(Library, EntryPoint = "Highs_passRowName", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PassRowName(HighsHandle highs, int row, string name);

    [LibraryImport(Library, EntryPoint = "Highs_writeModel", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int WriteModel(HighsHandle highs, string path);

    [LibraryImport(Library, EntryPoint = "Highs_setBasis")]
    public static partial int SetBasis(HighsHandle highs, int[] columnStatus, int[] rowStatus);

    [LibraryImport(Library, EntryPoint = "Highs_getBasis")]
    public static partial int GetBasis(HighsHandle highs, [Out] int[] columnStatus, [Out] int[] rowStatus);

    [LibraryImport(Library, EntryPoint = "Highs_setSolution")]
    public static partial int SetSolution(
        HighsHandle highs, double[] columnValues, double[]? rowValues, double[]? columnDuals, double[]? rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(
        HighsHandle highs,
        [Out] double[] columnValues,
        [Out] double[]? columnDuals,
        [Out] double[]? rowValues,
        [Out] double[]? rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(HighsHandle highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial ModelStatus GetModelStatus(HighsHandle highs);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetIntInfo(HighsHandle highs, string name, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetDoubleInfo(HighsHandle highs, string name, out double value);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(
        HighsHandle highs,
        delegate* unmanaged[Cdecl]<CallbackKind, IntPtr, IntPtr, int*, IntPtr, void> callback,
        IntPtr userData);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(HighsHandle highs, CallbackKind kind);

    [LibraryImport(Library, EntryPoint = "Highs_getCallbackDataOutItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void* GetCallbackItem(IntPtr dataOut, string name);
}

internal enum ModelStatus
{
    NotSet = 0,
    Optimal = 7,
    Infeasible = 8,
    TimeLimit = 13,
    IterationLimit = 14,
    WorkLimit = 16,
    Interrupted = 17,
}

internal enum CallbackKind
{
    SimplexInterrupt = 1,
    IpmInterrupt = 2,
    MipSolution = 3,
    MipImprovingSolution = 4,
    MipInterrupt = 6,
}

internal sealed class HighsHandle() : SafeHandle(IntPtr.Zero, ownsHandle: true)
{
    public override bool IsInvalid => handle == IntPtr.Zero;

    protected override bool ReleaseHandle()
    {
        NativeMethods.Destroy(handle);
        return true;
    }
}
