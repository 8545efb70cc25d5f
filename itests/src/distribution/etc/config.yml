# Defaults of this distribution. ~/.itools/config.yml wins over them.

import-export-parameters-default-value:
  # Else a .mat file loses its base voltages.
  matpower.import.ignore-base-voltage: false

# For `itools loadflow` and `security-analysis`. OpenLoadFlow's own defaults suit transmission, and are wrong by
# several percent on a feeder. Open Feeder's studies set their own and do not read these.
load-flow-default-parameters:
  distributedSlack: false
  componentMode: ALL_CONNECTED
  # A flat start fails behind a transformer's vector group.
  voltageInitMode: DC_VALUES
open-loadflow-default-parameters:
  newtonRaphsonConvEpsPerEq: 1.0e-8
  generatorsWithZeroMwTargetAreNotStarted: false
  useLoadModel: true

# So that `itools security-analysis` reads its contingencies from JSON.
componentDefaultConfig:
  ContingenciesProviderFactory: com.powsybl.contingency.JsonContingenciesProviderFactory
