from fowxl.cli import main

raise SystemExit(main())
