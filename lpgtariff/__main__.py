from lpgtariff.cli.main import main

main()
