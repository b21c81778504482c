from visc_xl.cli import main

main()
