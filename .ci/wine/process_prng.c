/* Stands in for bcryptprimitives.dll, which Windows 10 has and Wine 8.0 lacks. Libraries written in
   Rust, such as python-calamine and typst, take their random numbers from it. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *data, SIZE_T size)
{
    return RtlGenRandom(data, (ULONG)size);
}
